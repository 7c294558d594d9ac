// The flash: the store keeps a copy of its records in each of the first two sectors, and the log has the rest.

/** The store and the log are laid out in sectors of this size, whatever one erase of the part covers. */
export const SECTOR_BYTES: i32 = 4096;

export const STORE_SECTORS: i32 = 2;
export const STORE_FORMAT: i32 = 1;
