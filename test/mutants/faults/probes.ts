import { type Fault, testsIn } from "../fault.js";

const probes = testsIn("firmware/engine/probes");
const rebuild = testsIn("firmware/log/rebuild");

export const PROBES: Fault[] = [
  {
    name: "the search leaves out the tick in which an interval starts",
    file: "engine/short-intervals.ts",
    change: ["gridTicks(toStep) + 1)", "gridTicks(toStep))"],
    tests: [probes(/one sample into a tick/)],
  },
  {
    name: "a stretch is ruled out at its longest length",
    file: "engine/short-intervals.ts",
    change: ["if (far > best) search(", "if (far - far / 16 > best) search("],
    tests: [probes(/pulses under .icnirp-2020/)],
  },
  {
    name: "a stretch stands for intervals a fifth shorter",
    file: "engine/short-intervals.ts",
    change: ["(shortestTicks * 3) >> 6", "(shortestTicks * 12) >> 6"],
    tests: [probes(/ladder takes over/)],
  },
  {
    name: "only the last tick of a batch ends an interval",
    file: "engine/short-intervals.ts",
    change: ["search(lane, 0, ticks - 1,", "search(lane, 0, 0,"],
    tests: [probes(/pulses under .icnirp-2020/)],
  },
  {
    name: "the search stops short of the ladder",
    file: "engine/short-intervals.ts",
    change: ["(lane.firstRung + 1) * STEPS_PER_OCTAVE", "(lane.firstRung + 1) * STEPS_PER_OCTAVE - 10"],
    tests: [probes(/ladder takes over/)],
  },
  {
    name: "the H probe's peak takes the E probe's multiple",
    file: "engine/probe-feed.ts",
    change: ["multiplyUp(highestH, peakPerH)", "multiplyUp(highestH, peakPerE)"],
    tests: [probes(/stimulation/)],
  },
  {
    name: "the E probe does not stand for S",
    file: "standards/band.ts",
    change: ["return quantity === Quantity.E ? min(own,", "return quantity === Quantity.S ? min(own,"],
    tests: [probes(/reference profile.*under .eu-2013/)],
  },
  {
    name: "history is not doubled when E and H begin to add",
    file: "engine/probe-levels.ts",
    change: ["!probesAddUnder(oldLimits) ? LOG_ONE : 0", "!probesAddUnder(oldLimits) ? 0 : 0"],
    tests: [probes(/flat profile.*new standard/)],
  },
  {
    name: "a change of standard leaves the recent ticks as they were",
    file: "engine/probes.ts",
    change: ["rescaleRecent(factor, MAX_LEVEL);", ""],
    tests: [probes(/new standard/)],
  },
  {
    name: "a change of standard leaves the open buckets as they were",
    file: "engine/ring.ts",
    change: ["min(multiplyUp(total - this.openedAtTotal, factor),", "min(total - this.openedAtTotal,"],
    tests: [probes(/new standard/)],
  },
  {
    name: "a restart forgets the 6-minute window",
    file: "engine/probes.ts",
    change: ["sixMinutes.ring.addPast(ageTicks, energy);", ""],
    tests: [rebuild(/rounding of the records/)],
  },
];
