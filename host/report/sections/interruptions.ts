// What interrupted a recording.
import type { FaultName } from "../../../lib/core/names.js";
import type { Group } from "../../../lib/group.js";
import type { Stretch } from "../../../lib/result/result.js";
import { totalS } from "../../../lib/result/stretches.js";
import { lengthText, percentText } from "../../../lib/text/amounts.js";
import { isInFile } from "../../log/damage.js";
import { isOfSensor } from "../../log/doubts.js";
import type { Damage, FaultStretch } from "../../log/log.js";
import { partsFailedDuring } from "../../log/sensor-history.js";
import { FAULT_WORDS } from "../../text/words.js";
import { timeText } from "../common/clock.js";
import { type Content, type Html, html } from "../common/html.js";
import type { PlacedPause, Recording } from "../common/recording.js";
import { repeatsOf } from "../common/repeats.js";
import { folded, shownRows, time, timeInPlot } from "./parts.js";

const MOST_INTERRUPTIONS: number = 200;
/** The clock cannot time a cut that is shorter. */
const BRIEF_CUT_S: number = 2;

const FAULT_MEANINGS: Readonly<Record<FaultName, string>> = {
  sensorDead: "The values do not show the true field.",
  sensorStuck: "The values do not show the true field.",
  sampling: "A short peak may have been missed.",
  flash: "Records may be missing.",
  display: "The wearer may not have seen the readings.",
  battery: "The meter was about to run out.",
  firmware: "The meter missed a moment as it restarted.",
  supply: "The meter kept losing its power, so part of the exposure is missing.",
};

const PAUSE_TITLES: Readonly<Record<PlacedPause["cause"], string>> = {
  switchOff: "Switched off.",
  cut: "Power cut or restart.",
  calibration: "Calibration.",
  records: "Records are missing.",
};

interface Entry extends Stretch {
  title: string;
  meaning: Content;
  pause?: PlacedPause;
}

export function damageTitle(damage: Damage): string {
  return isInFile(damage) ? "Damage." : "Hole.";
}

export function damageText({ file, message }: Damage): Html {
  return html`<bdi>${file}</bdi>: ${message}.`;
}

function pausesText(pauses: readonly PlacedPause[]): string {
  if (pauses[0]?.cause === "calibration") return "Its readings are in no one's record.";
  const estimates = pauses.flatMap(({ estimate }: PlacedPause) => estimate ?? []);
  const length = lengthText(estimates.reduce((sum: number, { lengthS }): number => sum + lengthS, 0));
  const level = percentText(estimates.reduce((most: number, { mean }): number => Math.max(most, mean), 0));
  const estimate = `An estimate of ${pauses.length > 1 ? `up to ${level} stands for ${length} in all` : `${level} stands for the last ${length} before it`}.`;
  const unknown = pauses[0]?.lengthS === null ? ", and the time counts as none" : "";
  return `Nothing was measured${unknown}. ${estimates.length > 0 ? estimate : ""}`;
}

function entriesOf({ result, shift, damaged, span }: Recording): Group<Entry>[] {
  const entry = ({ fromS, toS }: Stretch, title: string, meaning: Content): Entry => ({ fromS, toS, title, meaning });
  const entries = [
    ...result.gaps.map((gap) => entry(gap, "Gap.", "Nothing was recorded, so any exposure is not counted.")),
    ...result.overRangeStretches.map((stretch) => entry(stretch, "Over range.", "The true values may be higher.")),
    ...result.pulseStretches.map((it) => entry(it, "Pulses above the range.", "The readings are too low.")),
  ];
  const faultText = (fault: FaultStretch): string => {
    const parts = isOfSensor(fault) ? partsFailedDuring(shift?.troubles ?? [], [fault]) : [];
    return `${parts.length > 0 ? `What failed: ${parts.join("; ")}. ` : ""}${FAULT_MEANINGS[fault.fault]}`;
  };
  const repeating = [
    ...(shift?.pauses ?? []).map((pause): Entry => ({ ...entry(pause, PAUSE_TITLES[pause.cause], null), pause })),
    ...(shift?.faults ?? []).map((stretch) =>
      entry(stretch, `Fault: ${FAULT_WORDS[stretch.fault]}.`, faultText(stretch)),
    ),
  ];
  const damage = damaged.map((it: Damage): Entry => {
    const atS = it.atS ?? span.toS;
    return entry({ fromS: atS, toS: atS }, damageTitle(it), damageText(it));
  });
  const alone = (it: Entry): Group<Entry> => [it];
  return [
    ...entries.map(alone),
    ...repeatsOf(repeating, ({ title, pause }: Entry): string => `${title}${pause?.lengthS === null}`),
    ...damage.map(alone),
  ].sort(([first], [second]): number => first.fromS - second.fromS);
}

function lastedText(run: Group<Entry>): Content {
  const [{ pause }] = run;
  if (pause?.lengthS === null) return "Unknown";
  const lengthS = run.reduce((sum: number, it: Entry): number => sum + (it.pause?.offS ?? totalS([it])), 0);
  if (pause?.cause === "cut" && lengthS < run.length * BRIEF_CUT_S) return "Seconds at most";
  return lengthS > 0 && time(`${lengthText(lengthS)}${run.length > 1 ? " in all" : ""}`);
}

export function interruptionsPart(recording: Recording, plotId?: string): Html {
  const { clock, shift, abridged } = recording;
  const row = (run: Group<Entry>): Content[] => {
    const [{ fromS, title, meaning, pause }] = run;
    const isRun = run.length > 1;
    const toS = run.at(-1)?.toS ?? fromS;
    const times = isRun && html`${run.length} times, until ${time(timeText(clock, toS))}. `;
    return [
      timeInPlot(timeText(clock, fromS), { fromS, toS }, plotId),
      lastedText(run),
      html`<b>${title}</b> ${times}${pause ? pausesText(run.flatMap((it: Entry) => it.pause ?? [])) : meaning}`,
    ];
  };
  const rows = entriesOf(recording).map(row);
  const shown = rows.slice(0, shownRows(recording, MOST_INTERRUPTIONS));
  return html`<h3>${shift ? "Time off, gaps" : "Gaps"}, faults, over range and damage</h3>
    ${rows.length > 0 ? folded(["Start", "Lasted", "What"], rows, shown, "first", abridged?.mostRows) : html`<p>None.</p>`}`;
}
