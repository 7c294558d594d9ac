// The sensor profile with its calibration. Its defaults are the built-in profile, which a test holds equal to
// sim/profiles/reference.json.
import { FLAT_SHAPE, MAX_OUTPUT_UV, MAX_POINTS, MAX_PROBES } from "../setup.js";
import { LAWS, POPULATIONS, STANDARD_IDS } from "./choices.js";
import type { RecordDeclaration } from "./declaration.js";

export const POINT = {
  name: "Point",
  fields: {
    outputUv: { type: "i32", range: [0, MAX_OUTPUT_UV], since: 1, help: "The detector's output" },
    signalMilliDb: { type: "i32", since: 1, help: "The signal that gives it, in thousandths of a dB" },
  },
} as const satisfies RecordDeclaration;

export const PROBE = {
  name: "Probe",
  fields: {
    law: {
      type: "choice",
      choices: LAWS,
      noun: "detector law",
      since: 1,
      help: "What the output is linear in, between two points",
    },
    pointCount: { type: "u8", range: [2, MAX_POINTS], since: 1, help: "How many points are used" },
    shapeStandard: {
      type: "choice",
      choices: STANDARD_IDS,
      also: FLAT_SHAPE,
      noun: "standard",
      refusal: "NoSuchStandard",
      since: 1,
      help: "The standard whose whole-body level is a signal of 1. 255 is a flat probe, for which 1 is 1 W/m²",
    },
    shapePopulation: {
      type: "choice",
      choices: POPULATIONS,
      noun: "population",
      since: 1,
      help: "The population of that level",
    },
    lowKhz: { type: "u32", range: [1, 300_000_000], atMost: "highKhz", since: 1, help: "The bottom of the band" },
    highKhz: { type: "u32", range: [1, 300_000_000], since: 1, help: "The top of the band" },
    aliveLowMv: { type: "u16", atMost: "aliveHighMv", since: 1, help: "The lowest output of a working detector" },
    aliveHighMv: { type: "u16", since: 1, help: "The highest output of a working detector" },
    offsetUv: {
      type: "i32",
      range: [-1_000_000, 1_000_000],
      since: 1,
      help: "From calibration: added to each point's output",
    },
    gainMilliDb: {
      type: "i32",
      range: [-20_000, 20_000],
      since: 1,
      help: "From calibration: added to each point's signal",
    },
    restUv: { type: "u32", since: 1, help: "The output with no field" },
    points: {
      type: "list",
      of: POINT,
      count: MAX_POINTS,
      used: "pointCount",
      since: 1,
      help: "In order of rising signal, from the floor to the top of the range",
    },
  },
} as const satisfies RecordDeclaration;

/** 36.5 mV/dB, from 0.3 % of the occupational whole-body level to 100 times it. */
const ADL5904 = {
  law: "decibels",
  shapeStandard: "icnirp-2020",
  shapePopulation: "occupational",
  lowKhz: 40_000,
  aliveLowMv: 40,
  aliveHighMv: 2600,
  restUv: 110_000,
  pointCount: 2,
  points: [
    { outputUv: 210_642, signalMilliDb: -25_229 },
    { outputUv: 1_861_500, signalMilliDb: 20_000 },
  ],
} as const;

export const PROFILE = {
  name: "Profile",
  title: "sensor profile",
  fields: {
    version: { type: "version", since: 1, help: "The record's version" },
    probeCount: { type: "u8", range: [1, MAX_PROBES], default: 2, since: 1, help: "How many probes are used" },
    stuckMs: {
      type: "u16",
      range: [500, 3000],
      also: 0,
      default: 2000,
      since: 1,
      help: "An ADC code that does not change for this long means a stuck sensor. 0 turns that check off",
    },
    adcErrorUv: {
      type: "u32",
      range: [0, 100_000],
      since: 1,
      help: "How far the ADC's input may lie outside the ideal step of its code",
    },
    calibratedDay: {
      type: "u16",
      atMost: "dueDay",
      since: 1,
      help: "The day of the calibration, counted from 1970. 0 if there is none",
    },
    dueDay: { type: "u16", since: 1, help: "The last day on which it holds. 0 if there is none" },
    name: { type: "text", bytes: 16, default: "reference", since: 1, help: "The profile's name" },
    probes: {
      type: "list",
      of: PROBE,
      count: MAX_PROBES,
      used: "probeCount",
      default: [
        { ...ADL5904, highKhz: 6_000_000 },
        { ...ADL5904, highKhz: 400_000 },
      ],
      since: 1,
      help: "The E probe, then the H probe",
    },
  },
} as const satisfies RecordDeclaration;
