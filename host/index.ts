// The package's API.
export type { AlarmLevelName, CauseName, CheckName, PopulationName, StandardId } from "../lib/core/names.js";
export { InputError } from "../lib/input-error.js";
export type { Doubt, DoubtKind } from "../lib/result/doubt.js";
export type { AlarmChange, Columns, ReadColumn, ReplayResult, Stretch, TimelineRow } from "../lib/result/result.js";
export type { CheckResult, Outcome, Verdict } from "../lib/result/verdict.js";
export type { Frequency, LimitsOptions } from "./limits/request.js";
export type { Limits, StandardInfo } from "./limits/result.js";
export type { Damage, Interval, Log, Session } from "./log/log.js";
export { type LogFile, readLog, readLogs } from "./log/read.js";
export { limits, standards } from "./node/limits.js";
export { type ReplayOptions, replay, type TraceSource } from "./node/replay.js";
export { type ReportOptions, report } from "./node/report.js";
export type { ReportFile } from "./report/input-file.js";
