// The engine's memory: laid out once when it is set up, above the static data, and never freed piecemeal.

/** The module has one page of memory. */
const PAGE_BYTES: usize = 0x10000;

@unmanaged
class Arena {
  nextFree: usize;
}

const ARENA = changetype<Arena>(memory.data(offsetof<Arena>(), 4));

/** What reserve() takes for this many bytes: it keeps everything aligned for 64-bit fields. */
export function arenaBytes(bytes: usize): usize {
  return (bytes + 7) & ~7;
}

export function arenaStart(): usize {
  return arenaBytes(__heap_base);
}

export function arenaEnd(): usize {
  return ARENA.nextFree;
}

export function resetArena(): void {
  ARENA.nextFree = arenaStart();
}

export function hasRoomFor(bytes: usize): bool {
  return ARENA.nextFree + bytes <= PAGE_BYTES;
}

/** Zeroed memory. */
export function reserve(bytes: usize): usize {
  const start = ARENA.nextFree;
  assert(start >= arenaStart() && hasRoomFor(bytes));
  const end = start + arenaBytes(bytes);
  ARENA.nextFree = end;
  for (let word = start; word < end; word += sizeof<u32>()) store<u32>(word, 0);
  return start;
}
