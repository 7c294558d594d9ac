// For buffers that are aligned to four bytes, and a multiple of four long.

export function copyWords(to: usize, from: usize, lengthBytes: i32): void {
  for (let at: i32 = 0; at < lengthBytes; at += 4) store<u32>(to + at, load<u32>(from + at));
}

export function clearWords(bytes: usize, lengthBytes: i32): void {
  for (let at: i32 = 0; at < lengthBytes; at += 4) store<u32>(bytes + at, 0);
}

export function areWordsEqual(first: usize, second: usize, lengthBytes: i32): bool {
  for (let at: i32 = 0; at < lengthBytes; at += 4) {
    if (load<u32>(first + at) !== load<u32>(second + at)) return false;
  }
  return true;
}

export function areWordsErased(bytes: usize, lengthBytes: i32): bool {
  for (let at: i32 = 0; at < lengthBytes; at += 4) {
    if (load<u32>(bytes + at) !== u32.MAX_VALUE) return false;
  }
  return true;
}
