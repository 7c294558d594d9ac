// Codes that the meter shares with the host. Stored logs hold them, so they never change.

/** What has failed, as bits. */
export enum Fault {
  /** A detector's output is where a working one never is. */
  SensorDead = 1,
  SensorStuck = 2,
  /** Samples were lost, or have stopped. */
  Sampling = 4,
  Flash = 8,
  Display = 16,
  Battery = 32,
  /** The last run ended in a trap, a hard fault, a stack overflow or the watchdog. */
  Firmware = 64,
}
export const FAULT_COUNT: i32 = 7;

/** What the meter tells its log. Each comes with one number. */
export enum MeterEvent {
  /** The new AlarmLevel, plus its Cause times 256. */
  Alarm = 0,
  /** 1 as a silence starts, 0 as it ends. */
  Silence = 1,
  /** Every Fault bit that is set now. */
  Faults = 2,
  /** Other settings are in force. */
  Settings = 3,
  /** Another sensor profile or calibration is in force. */
  Profile = 4,
  SwitchOff = 5,
}

/** The meter's state, as bits. */
export enum MeterFlag {
  SelfTesting = 1,
  AtFloor = 2,
  OverRange = 4,
  Silenced = 8,
  Searching = 16,
  FieldGone = 32,
  ExternalPower = 64,
  SwitchingOff = 128,
  /** Just after a start, the checks and the time left still lack the earlier sessions. */
  Restoring = 256,
}

/** Field probes feed only the first Checks: whole body, local, brief and peak. */
export const FIELD_CHECK_COUNT: i32 = 4;

/** A level rises at most three times between falls, which take 2 s, so a reader that asks each second misses none. */
export const ALARM_SLOTS: i32 = 8;
