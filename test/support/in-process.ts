// Runs the command in this process, which saves the third of a second that each start of Node takes.
import { Command } from "commander";
import { vi } from "vitest";
import { COMMANDS } from "../../host/cli/commands.js";
import { reportFailure } from "../../host/cli/failures.js";

/** Gives its status, stdout and stderr. Only one may run at a time. */
export async function inProcess(...args) {
  const written = { stdout: "", stderr: "" };
  const spies = Object.keys(written).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text, onWritten) => {
      written[name] += text;
      onWritten?.();
      return true;
    }),
  );
  const program = new Command().exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);
  try {
    await program.parseAsync(args, { from: "user" }).catch(reportFailure);
    return { status: process.exitCode ?? 0, ...written };
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}
