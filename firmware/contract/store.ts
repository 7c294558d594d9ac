// The store keeps a copy of one small image in each of the flash's first two sectors: a header, then the image.

export const STORE_SECTORS: i32 = 2;
export const STORE_FORMAT: i32 = 1;

/** Byte offsets in a copy. The header is sealed like a log record, with the sector's number as its position. */
export enum Copy {
  // u32
  Sequence = 0,
  ImageCrc = 4,
  // u8
  Format = 8,
  Image = 16,
  SizeBytes = 368,
}

/** Byte offsets in the image. What was never saved is zeros. */
export enum Stored {
  Pin = 0,
  /** u32: the log that the two positions belong to. */
  LogId = 16,
  Downloaded = 20,
  ErasedBefore = 24,
  /** u32: the day, counted from 1970, to which the clock was last set. */
  KnownDay = 28,
  Settings = 32,
  Profile = 96,
  SizeBytes = 352,
}
