// Every fault is heard within 5 s, whatever else goes on, and is named and sounded for as long as it lasts.
import { StartCause } from "../../../hal/constants.js";
import { LEVELS } from "../../reference/index.js";
import { FAULT_HZ } from "../play/outputs.js";
import { maySilence, RHYTHM_MS } from "./alarms.js";

const HEARD_WITHIN_MS = 5000;
const BAR_MS = 1000;

const isFaultBeep = ({ buzzerHz, motor }) => buzzerHz === FAULT_HZ && motor;

function isPoweredFrom({ sessions }, fromMs, toMs) {
  const losesPower = ({ index, startMs }) =>
    sessions[index].cause === StartCause.PowerOn && startMs > fromMs && startMs <= toMs;
  const isOnAt = (atMs) => sessions.some(({ startMs, endMs }) => startMs <= atMs && atMs < endMs);
  return isOnAt(fromMs) && isOnAt(toMs) && !sessions.some(losesPower);
}

/** A fault that the wearer has heard and silenced need not sound again when the same thing fails again. */
function wasAnswered(run, name, fromMs) {
  const before = run.looks.findLast(({ atMs }) => atMs <= fromMs);
  const isRepeat = run.faults.some(
    (other) => other.name === name && other.fromMs < fromMs && other.fromMs > (before?.atMs ?? 0) - HEARD_WITHIN_MS,
  );
  return (
    name !== "firmware" &&
    (isRepeat || before?.readout.faults.includes(name)) &&
    maySilence(run, fromMs, fromMs + HEARD_WITHIN_MS)
  );
}

function* isHeard(run, { name, fromMs: brokenMs, toMs }) {
  const powerOnsMs = run.sessions.map(({ startMs }) => startMs).filter((atMs) => atMs > brokenMs && atMs < toMs);
  for (const fromMs of [brokenMs, ...powerOnsMs]) {
    const byMs = fromMs + HEARD_WITHIN_MS;
    if (toMs < byMs || !isPoweredFrom(run, fromMs, byMs) || run.outputs.were(fromMs, byMs, isFaultBeep)) continue;
    if (!wasAnswered(run, name, fromMs))
      yield { atMs: fromMs, text: `the ${name} fault was not heard in ${HEARD_WITHIN_MS} ms` };
  }
}

/** A rise plays a bar before a standing fault's next beeps. So does the field's return, for which RHYTHM_MS has room. */
function recentRises({ tick, levelChanges }) {
  const rankAt = (index) => LEVELS.indexOf(levelChanges[index]?.level ?? "clear");
  const isRecentRise = (change, index) => (tick - change.tick) >>> 0 < RHYTHM_MS && rankAt(index) > rankAt(index - 1);
  return levelChanges.filter(isRecentRise).length;
}

function* staysKnown(run, { name, fromMs, toMs }) {
  for (const { atMs, session, sampledSinceMs, readout } of run.looks) {
    if (!(atMs <= toMs && atMs >= Math.max(fromMs, session.startMs) + HEARD_WITHIN_MS)) continue;
    if (!readout.faults.includes(name)) yield { atMs, text: `the ${name} fault is not reported` };
    const sinceMs = atMs - RHYTHM_MS - BAR_MS * recentRises(readout);
    if (sinceMs < sampledSinceMs || maySilence(run, sinceMs, atMs) || run.outputs.were(sinceMs, atMs, isFaultBeep))
      continue;
    yield { atMs, text: `the ${name} fault has made no sound for ${atMs - sinceMs} ms` };
  }
}

function* restartsHaveCauses({ sessions }) {
  for (const { index, startMs, cause, trap } of sessions) {
    if (cause === StartCause.PowerOn || sessions[index - 1].stoppedAtMs <= startMs) continue;
    yield { atMs: startMs, text: `the firmware failed by itself: ${trap ?? StartCause[cause]}` };
  }
}

export function* faults(run) {
  for (const fault of run.faults) {
    yield* isHeard(run, fault);
    yield* staysKnown(run, fault);
  }
  yield* restartsHaveCauses(run);
}
