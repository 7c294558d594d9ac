// The rhythms. A pattern reads from left to right, a digit for each 100 ms, and lasts for three bars of a second.

export const STEP_MS: u32 = 100;
export const BAR_STEPS: i32 = 10;
export const PATTERN_STEPS: i32 = 3 * BAR_STEPS;

/** The first four have the codes of the alarm levels. */
export enum Rhythm {
  Heartbeat = 0,
  Caution = 1,
  Warning = 2,
  Danger = 3,
  Fault = 4,
  SelfTest = 5,
}

export enum Part {
  Sound = 0,
  /** The steps in which the pitch is 25 % higher. */
  HighNote = 1,
  Motor = 2,
  Led = 3,
}

const PITCH_COLUMN: i32 = Part.Led + 1;
const COLUMNS: i32 = PITCH_COLUMN + 1;

export const SELF_TEST_STEPS: i32 = 6;

// biome-ignore format: a table
const RHYTHMS: usize = memory.data<u32>([
  // Heartbeat
  0b0000000000_0000000000_0000000000, // sound
  0b0000000000_0000000000_0000000000, // high note
  0b0000000000_0000000000_0000000000, // motor
  0b1000000000_0000000000_0000000000, // LED
  0,                                  // pitch in Hz
  // Caution
  0b1110000000_0000000000_0000000000,
  0b0000000000_0000000000_0000000000,
  0b1110000000_0000000000_0000000000,
  0b1111111111_1111100000_0000000000,
  2000,
  // Warning
  0b1101100000_1101100000_1101100000,
  0b0000000000_0000000000_0000000000,
  0b1101100000_1101100000_1101100000,
  0b1101100000_1101100000_1101100000,
  2700,
  // Danger
  0b1111111111_1111111111_1111111111,
  0b0001110001_1100011100_0111000111,
  0b1111111111_1111111111_1111111111,
  0b1111111111_1111111111_1111111111,
  3200,
  // Fault
  0b0101010100_0101010100_0101010100,
  0b0000000000_0000000000_0000000000,
  0b0101010100_0101010100_0101010100,
  0b0101010100_0101010100_0101010100,
  1000,
  // Self-test
  0b1100000000_0000000000_0000000000,
  0b0100000000_0000000000_0000000000,
  0b0011100000_0000000000_0000000000,
  0b1111100000_0000000000_0000000000,
  2400,
]);

function cell(rhythm: Rhythm, column: i32): u32 {
  assert(u32(rhythm) <= u32(Rhythm.SelfTest) && u32(column) < u32(COLUMNS));
  return load<u32>(RHYTHMS + (rhythm * COLUMNS + column) * sizeof<u32>());
}

export function isOn(rhythm: Rhythm, part: Part, step: i32): bool {
  assert(u32(step) < u32(PATTERN_STEPS));
  return ((cell(rhythm, part) >> (PATTERN_STEPS - 1 - step)) & 1) !== 0;
}

/** The buzzer's pitch at this step, or 0 in a pause. */
export function pitchHz(rhythm: Rhythm, step: i32): i32 {
  if (!isOn(rhythm, Part.Sound, step)) return 0;
  const baseHz = cell(rhythm, PITCH_COLUMN);
  return isOn(rhythm, Part.HighNote, step) ? baseHz + baseHz / 4 : baseHz;
}
