// What must outlast a power cut. A save goes to the sector that does not hold the newest copy, and writes the header
// last: until that is whole, the old copy stands.
import { DeviceStatus, FLASH_SECTOR_BYTES } from "../../hal/constants";
import { crc32 } from "../base/crc";
import { clearWords, copyWords } from "../base/words";
import { Copy, STORE_FORMAT, STORE_SECTORS, Stored } from "../contract/store";
import { nowMs } from "../status/status";
import { jobStatus, MAX_PROGRAM_BYTES, mayRetry, postErase, postProgram, postRead, User } from "./jobs";
import { isSealed, seal } from "./seal";

/** The image. Once it is loaded, change it in place and call saveStore(). */
export const STORE: usize = memory.data(Stored.SizeBytes, 4);

/** The copy being read or written, so that a change in mid-save cannot get into it. */
const COPY: usize = memory.data(Copy.SizeBytes, 4);

enum Step {
  None = 0,
  Read = 1,
  Erase = 2,
  ProgramImage = 3,
  ProgramHeader = 4,
}

let step: Step = Step.None;
let sectorsRead: i32 = 0;
let newestSector: i32 = STORE_SECTORS - 1;
let newestSequence: u32 = 0;
/** Above newestSequence if a copy was finished but has gone bad since. */
let highestSequence: u32 = 0;
let programmedTo: i32 = 0;
let isChanged: bool = false;
let failures: i32 = 0;
let lastFailureMs: u32 = 0;

export function isStoreLoaded(): bool {
  return sectorsRead === STORE_SECTORS;
}

export function saveStore(): void {
  isChanged = isStoreLoaded();
}

export function isStoreSaved(): bool {
  return isStoreLoaded() && !isChanged && step === Step.None;
}

/** The flash does not answer, a save does not hold, or the newest copy was lost and none has been saved since. */
export function isStoreFailing(): bool {
  return failures > 0 || (isStoreLoaded() && highestSequence > newestSequence);
}

export function pollStore(): void {
  if (step !== Step.None) {
    const status: DeviceStatus = jobStatus(User.Store);
    if (status === DeviceStatus.Busy) return;
    if (status === DeviceStatus.Failed) fail();
    else finishStep();
  }
  if (step !== Step.None || !mayRetry(failures, lastFailureMs)) return;
  if (!isStoreLoaded()) startRead();
  else if (isChanged) startSave();
}

function finishStep(): void {
  if (step === Step.Erase || step === Step.ProgramImage) {
    programMore();
    return;
  }
  if (step === Step.Read) considerCopy(sectorsRead++);
  else adoptCopy(spareSector());
  step = Step.None;
  failures = 0;
}

function fail(): void {
  saveStore();
  step = Step.None;
  failures++;
  lastFailureMs = nowMs();
}

function startRead(): void {
  postRead(User.Store, sectorsRead * FLASH_SECTOR_BYTES, COPY, Copy.SizeBytes);
  step = Step.Read;
}

function considerCopy(sector: i32): void {
  if (!isSealed(COPY, sector)) return;
  const sequence: u32 = load<u32>(COPY, Copy.Sequence);
  highestSequence = max(highestSequence, sequence);
  if (sequence <= newestSequence || load<u8>(COPY, Copy.Format) !== STORE_FORMAT) return;
  if (load<u32>(COPY, Copy.ImageCrc) !== imageCrc()) return;
  copyWords(STORE, COPY + Copy.Image, Stored.SizeBytes);
  adoptCopy(sector);
}

function adoptCopy(sector: i32): void {
  newestSector = sector;
  newestSequence = load<u32>(COPY, Copy.Sequence);
  highestSequence = max(highestSequence, newestSequence);
}

function startSave(): void {
  clearWords(COPY, Copy.Image);
  copyWords(COPY + Copy.Image, STORE, Stored.SizeBytes);
  store<u32>(COPY, highestSequence + 1, Copy.Sequence);
  store<u32>(COPY, imageCrc(), Copy.ImageCrc);
  store<u8>(COPY, STORE_FORMAT, Copy.Format);
  seal(COPY, spareSector());
  isChanged = false;
  programmedTo = Copy.Image;
  postErase(User.Store, spareSector() * FLASH_SECTOR_BYTES);
  step = Step.Erase;
}

function programMore(): void {
  const address: u32 = spareSector() * FLASH_SECTOR_BYTES;
  if (programmedTo === Copy.SizeBytes) {
    postProgram(User.Store, address, COPY, Copy.Image);
    step = Step.ProgramHeader;
    return;
  }
  const from: i32 = programmedTo;
  programmedTo = min<i32>(from - (from % MAX_PROGRAM_BYTES) + MAX_PROGRAM_BYTES, Copy.SizeBytes);
  postProgram(User.Store, address + from, COPY + from, programmedTo - from);
  step = Step.ProgramImage;
}

function spareSector(): i32 {
  return 1 - newestSector;
}

function imageCrc(): u32 {
  return crc32(0, COPY + Copy.Image, Stored.SizeBytes);
}
