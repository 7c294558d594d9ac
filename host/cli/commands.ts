import type { Command } from "commander";
import { addFlashCommand } from "./flash.js";
import { addLimitsCommand } from "./limits.js";
import { addLogCommand } from "./log.js";
import { addCalibrateCommand, addConfigureCommand, addDownloadCommand, addStatusCommand } from "./meter/commands.js";
import { addRegisterCommand } from "./register/commands.js";
import { addReplayCommand } from "./replay.js";
import { addReportCommand } from "./report.js";
import { addServeCommand } from "./serve.js";
import { addSimulateCommand } from "./simulate.js";
import { addStandardsCommand } from "./standards.js";

/** Each entry adds one command. Work that is slow to load is in run/ or meter/, and is imported by its action. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  // In the order of the help text.
  addReplayCommand,
  addLimitsCommand,
  addStandardsCommand,
  addSimulateCommand,
  addStatusCommand,
  addConfigureCommand,
  addCalibrateCommand,
  addDownloadCommand,
  addLogCommand,
  addReportCommand,
  addRegisterCommand,
  addFlashCommand,
  addServeCommand,
];
