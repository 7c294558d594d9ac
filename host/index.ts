// The package's API.

export type { Result as RefusalCode } from "../firmware/contract/protocol.js";
export type { CheckReading, LevelChange, MeterReadout } from "../lib/contract/readout.js";
export type { SensorTroubles } from "../lib/contract/troubles.js";
export type { QuantityName } from "../lib/core/channel.js";
export type { CheckValues } from "../lib/core/check-values.js";
export type { Choice as LimitsChoice } from "../lib/core/choices.js";
export type {
  AlarmLevelName,
  CauseName,
  CheckName,
  FaultName,
  OptionalPartName,
  PartStateName,
  PartStates,
  PopulationName,
  StandardId,
} from "../lib/core/names.js";
export { InputError } from "../lib/input-error.js";
export type { Doubt, DoubtKind } from "../lib/result/doubt.js";
export type {
  AlarmChange,
  Columns,
  IfHeld,
  LeftOutColumn,
  ReadColumn,
  ReplayResult,
  SensorCaveats,
  Stretch,
  TimelineRow,
} from "../lib/result/result.js";
export type { ProbeShare } from "../lib/result/shares.js";
export type { ResultUncertainty, TrueRange } from "../lib/result/uncertainty.js";
export type { CheckResult, Outcome, ShiftVerdict, Verdict } from "../lib/result/verdict.js";
export type {
  AxisName,
  CalibratedRange,
  Calibration,
  CalibrationPoint,
  DetectorPoint,
  DiodeCheck,
  ErrorRange,
  LawName,
  Place as ProbePlace,
  ProbeProfile,
  ProbeQuantity,
  SensorProfile,
  Shape as ProbeShape,
  Uncertainty as ProfileUncertainty,
} from "../lib/setup/detector.js";
export type { MeterSettings } from "../lib/setup/settings.js";
export type { Band } from "../lib/text/frequency.js";
export type { DecimalMark } from "../lib/text/number.js";
export type {
  AntennaPoint,
  ColumnChoice,
  DateOrder,
  ReadOptions,
  TimeUnit,
  Timing,
} from "../sim/trace/common/options.js";
export { logToCsv, shiftsToCsv } from "./api/csv.js";
export { connect, virtualMeter } from "./api/meter.js";
export type {
  ConnectOptions,
  DownloadResult,
  DownloadTarget,
  Meter,
  MeterDownloadOptions,
  PinOptions,
  VirtualMeter,
  VirtualMeterOptions,
  WatchOptions,
} from "./api/meter-types.js";
export { openRegister } from "./api/register.js";
export type { AddOptions, ProgressOptions, Register, RegisterOptions, RegisterQuestion } from "./api/register-types.js";
export type { LimitKind, StandardEntry, TableSource, Verification as TableVerification } from "./limits/catalogue.js";
export type { Frequency, LimitsOptions } from "./limits/request.js";
export type {
  Averaged as AveragedLevels,
  BasicRestrictions,
  ContactCurrent,
  Energy as EnergyLimit,
  FieldLevels,
  FieldTable,
  Limits,
  StandardInfo,
} from "./limits/result.js";
export type { FieldZone, ZoneName } from "./limits/zones.js";
export type { ClockReading } from "./link/client.js";
export { LinkError, MeterRefusal } from "./link/errors.js";
export type { LogPositions, MeterIdentity } from "./link/replies.js";
export type { MeterStatus } from "./link/status.js";
export type { GivenDates } from "./log/given-dates.js";
export type {
  AlarmDrivers,
  ClockSetting,
  Damage,
  FaultStretch,
  Interval,
  Log,
  LogEvent,
  Session,
  SessionCheck,
  Setup,
  TroubleStretch,
} from "./log/log.js";
export type { Range as PositionRange } from "./log/ranges.js";
export type {
  CalibrationStretch,
  Marker,
  Moment,
  OwnReading,
  Pause,
  SelfTest,
  Shift,
  ShiftCheck,
  ShiftEdge,
  ShiftStretch,
} from "./log/shift.js";
export type { Dated, Position } from "./log/when-where.js";
export type { LogFile, LogOptions } from "./log/whole/read.js";
export type { GivenReadOptions } from "./node/api-options.js";
export { limits, standards } from "./node/limits.js";
export { readLog, readLogs } from "./node/log.js";
export type { MeterStream } from "./node/ports.js";
export { type ReplayOptions, replay, type TraceSource } from "./node/replay.js";
export { type ReportOptions, report } from "./node/report.js";
export type { Added as AddResult } from "./register/add/add.js";
export type { AddedFile, RegisterInput } from "./register/add/inputs.js";
export type { Joined as AliasResult } from "./register/add/names.js";
export type { Rebuilt as RebuildResult } from "./register/add/rebuild.js";
export type { ShiftCounts } from "./register/add/tally.js";
export type { IncidentOptions } from "./register/documents/incident.js";
export type { StatementOptions } from "./register/documents/statement.js";
export type { CalibrationState } from "./register/questions/calibration.js";
export type { Filter as RegisterFilter, ShiftQuery } from "./register/questions/filter.js";
export type {
  Attention as MeterAttention,
  Meter as MeterHistory,
  MeterFault,
  MeterHole,
} from "./register/questions/meter.js";
export type { Person, ShiftInBrief } from "./register/questions/people.js";
export type { Highest as HighestCheck, Tally as ShiftTally } from "./register/questions/tally.js";
export type { Judgement, RegisteredShift, RowSource } from "./register/rows.js";
export type { NewKey as NewKeyResult } from "./register/store/new-key.js";
export type {
  KeyChange,
  Problem as RegisterProblem,
  ReceiptCheck,
  Verification,
} from "./register/store/verification.js";
export type { VerifyOptions } from "./register/store/verify.js";
export type { ReportFile } from "./report/input-file.js";
