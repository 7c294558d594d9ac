import type { MeterClient } from "../../link/client.js";
import { describeDrift } from "../../link/status-text.js";
import { Cable } from "../../node/cable.js";
import { type Downloaded, downloadTo, fileKeeper } from "../../node/download.js";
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
}

export async function runDownload(flags: DownloadFlags): Promise<void> {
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
    const keeper = fileKeeper(flags.output ?? ".", serialNumber, new Date(), flags.force ?? false);
    const { downloaded, loss } = await downloadTo(cable, keeper, { ...flags, onProgress }).finally((): void =>
      bar.clear(),
    );
    printOutcome(downloaded, flags);
    if (loss) throw loss;
  } finally {
    await cable.close();
  }
}

function printOutcome(downloaded: Downloaded, flags: DownloadFlags): void {
  const { file, records, driftMs, isClockSet, notes } = downloaded;
  for (const note of notes) warn(note);
  if (flags.json) {
    process.stdout.write(jsonText(downloaded));
    return;
  }
  print(`Saved ${records} ${flags.all ? "" : "new "}records to ${file}`);
  print(`The meter's clock was ${describeDrift(driftMs)}${isClockSet ? ", and has been set" : ""}.`);
}
