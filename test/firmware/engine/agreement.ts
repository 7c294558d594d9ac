// What it means for a replay to agree with the reference. Each function throws at the first disagreement.
import { deepEqual, equal, ok } from "node:assert/strict";

import { loadModule } from "../../../lib/node/load-module.js";
import { replayTrace } from "../../../sim/replay/replay.js";
import { alarmsOf, LEVELS, levelDuring, Reference, spansOf } from "../../reference/index.js";
import { type Scenario, traceOf } from "./scenarios.js";

const TICK_S = 0.001;
const NOTICED_WITHIN_S = 0.1;
/** The reference's own floating-point error. */
const ROUNDING = 1e-9;

export async function replayBoth({ rows, ...setup }: Scenario, everyS?: number) {
  const spans = spansOf(rows);
  const timeline = [];
  const options = {
    gainDb: 0,
    ...setup,
    timeline: everyS && { everyS, onRow: (row) => timeline.push(structuredClone(row)) },
  };
  const result = await replayTrace(loadModule(), traceOf(setup.channels, spans), options);
  return { result, timeline, reference: new Reference(setup, spans) };
}

function expectWithin(what, reading, { exact, bound }) {
  ok(reading >= exact * (1 - ROUNDING), `${what} reads low: ${reading} < ${exact}`);
  ok(reading <= bound, `${what} is above its bound: ${reading} > ${bound} (exact ${exact})`);
}

export function expectHighestValues({ result, reference }) {
  deepEqual(Object.keys(result.checks).sort(), [...reference.checks].sort());
  ok(!result.overRange, "the reading is over range");
  for (const check of reference.checks) {
    const { maxRatio, atS } = result.checks[check];
    expectWithin(check, maxRatio, reference.highest(check));
    const then = reference.highest(check, atS - NOTICED_WITHIN_S - TICK_S, atS + TICK_S).bound;
    ok(maxRatio <= then, `${check} was at most ${then} at ${atS} s, not ${maxRatio}`);
  }
}

export function expectFirstExceeded({ result, reference }) {
  for (const check of reference.checks) {
    const noticedS = result.checks[check].firstExceededS ?? Infinity;
    const dueS = reference.firstReachesS(check, 1 + ROUNDING).exact ?? Infinity;
    const earliestS = reference.firstReachesS(check).bound ?? Infinity;
    ok(noticedS <= dueS + NOTICED_WITHIN_S, `${check} passed 1 at ${dueS} s, noticed at ${noticedS} s`);
    ok(noticedS >= earliestS - TICK_S, `${check} could not pass 1 before ${earliestS} s, noticed at ${noticedS} s`);
  }
  const limits = reference.checks.filter((check) => !reference.guidance.includes(check));
  const isExceeded = limits.some((check) => result.checks[check].firstExceededS !== null);
  equal(result.verdict, isExceeded ? "exceeded" : "within");
}

/** A trace may end inside a tick, where the engine has no reading. */
const wholeTicks = ({ timeline, reference }) => timeline.filter(({ timeS }) => timeS <= reference.endS - TICK_S);

export function expectPresentValues(replay) {
  const { reference } = replay;
  for (const { timeS, instant, checks } of wholeTicks(replay)) {
    expectWithin(`instant at ${timeS} s`, instant, reference.present("instant", timeS));
    for (const check of reference.checks)
      expectWithin(`${check} at ${timeS} s`, checks[check], reference.present(check, timeS));
  }
}

export function expectTimeLeft(replay) {
  for (const { timeS, timeLeftS } of wholeTicks(replay)) {
    const { exact, bound } = replay.reference.timeLeftS(timeS);
    const shownS = timeLeftS ?? Infinity;
    ok(shownS <= exact + 1e-5, `at ${timeS} s the time left is ${shownS} s, but truly ${exact} s`);
    ok(shownS >= 0.95 * bound - 10, `at ${timeS} s the time left is ${shownS} s, but the bound takes ${bound} s`);
  }
}

/** The time left is worked out once a second, by the engine and by the reference alike. */
const TIME_LEFT_SLACK_S = 1.1;
const slackOf = ({ cause }) => ({ instant: 2 * TICK_S, timeLeft: TIME_LEFT_SLACK_S })[cause] ?? NOTICED_WITHIN_S;
/** A brief check can fall inside a second that the engine takes whole, as no rise in it could matter. */
const fallSlackOf = (alarm) => (/brief/i.test(alarm.cause) ? 1 : slackOf(alarm));

export function expectAlarms({ result, reference }) {
  const changes = [{ atS: 0, level: "clear" }, ...result.alarms];
  const shown = changes.map(({ atS, level }, i) => ({ level, fromS: atS, toS: changes[i + 1]?.atS ?? reference.endS }));
  const rank = ({ level }) => LEVELS.indexOf(level);
  const overlap = (a, b) => Math.min(a.toS, b.toS) - Math.max(a.fromS, b.fromS);

  for (const due of alarmsOf(reference, "exact")) {
    const surely = { fromS: due.fromS + slackOf(due), toS: due.toS - slackOf(due) };
    const missed = shown.find((stretch) => rank(stretch) < rank(due) && overlap(stretch, surely) > 0);
    ok(!missed, `${JSON.stringify(due)} is due, but the level is ${JSON.stringify(missed)}`);
  }

  const excused = alarmsOf(reference, "bound", { timeLeftEveryS: 0.25 }).map((alarm) => ({
    ...alarm,
    fromS: alarm.fromS - slackOf(alarm),
    toS: alarm.toS + fallSlackOf(alarm) + NOTICED_WITHIN_S,
  }));
  for (const stretch of shown) {
    const times = [stretch.fromS, ...excused.map(({ toS }) => toS).filter((t) => t > stretch.fromS && t < stretch.toS)];
    const unexcusedS = times.find((t) => levelDuring(excused, t) < rank(stretch));
    ok(
      unexcusedS === undefined,
      `nothing excuses ${stretch.level} at ${unexcusedS} s: ${JSON.stringify(result.alarms)}`,
    );
  }
}
