import { InputError } from "../../../lib/input-error.js";
import type { MeterClient } from "../../link/client.js";
import { describeDrift } from "../../link/status-text.js";
import { Cable } from "../../node/cable.js";
import { type Downloaded, downloadTo, fileKeeper } from "../../node/download.js";
import type { Added } from "../../register/add/add.js";
import type { RegisterKeeper } from "../../register/download/keeper.js";
import { TimeZone } from "../../report/time-zone.js";
import { addedLines } from "../register/text/added.js";
import { jsonText, print, tell, warn } from "../terminal/output.js";
import { ProgressBar } from "../terminal/progress.js";
import { connect } from "./connect.js";
import type { PortFlags } from "./flags.js";

export interface DownloadFlags extends PortFlags {
  output?: string;
  all?: true;
  force?: true;
  keepClock?: true;
  json?: true;
  register?: string;
  key?: string;
}

export async function runDownload(flags: DownloadFlags): Promise<void> {
  if (flags.key !== undefined && flags.register === undefined) throw new InputError("--key is for --register");
  const bar = new ProgressBar(0);
  const onProgress = (done: number, total: number): void => (done < total ? bar.draw(done, total) : bar.clear());
  const cable = new Cable(await connect(flags), {
    open: (): Promise<MeterClient> => connect(flags),
    timeoutS: flags.timeout,
    onWait(): void {
      bar.clear();
      tell(`The link is down. Waiting ${flags.timeout} s for the meter to come back.`);
    },
  });
  try {
    const { serialNumber } = await cable.client.hello();
    const register = await openRegister(flags, serialNumber);
    const keeper = register ?? fileKeeper(flags.output ?? ".", serialNumber, new Date(), flags.force ?? false);
    const { downloaded, loss } = await downloadTo(cable, keeper, { ...flags, onProgress }).finally((): void =>
      bar.clear(),
    );
    printOutcome(downloaded, register?.added, flags);
    if (loss) throw loss;
  } finally {
    await cable.close();
  }
}

async function openRegister(flags: DownloadFlags, serialNumber: string): Promise<RegisterKeeper | undefined> {
  if (flags.register === undefined) return undefined;
  return (await import("../register/download-run.js")).openRegisterKeeper(flags.register, serialNumber, flags);
}

function printOutcome(downloaded: Downloaded, added: Added | undefined, flags: DownloadFlags): void {
  const { file, records, driftMs, isClockSet, notes } = downloaded;
  for (const note of [...notes, ...(added?.warnings ?? [])]) warn(note);
  if (flags.json) {
    process.stdout.write(jsonText({ ...downloaded, ...(added && { receipt: added.receipt, register: added }) }));
    return;
  }
  print(`Saved ${records} ${flags.all ? "" : "new "}records to ${file}`);
  print(`The meter's clock was ${describeDrift(driftMs)}${isClockSet ? ", and has been set" : ""}.`);
  if (added) print(...addedLines(added, new TimeZone()));
}
