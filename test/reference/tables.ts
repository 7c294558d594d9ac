// The six standards, typed in a second time, apart from the core. f is in MHz. A pair is [occupational, public].

export type Cell = number | ((f: number) => number);
export type Column = "E" | "H" | "S" | "value";
export type Row = { from: number; to: number; openBelow?: true; openAbove?: true } & Partial<Record<Column, Cell>>;

export interface Tables {
  /** Which row a frequency on an edge belongs to. */
  edge: "rowBelow" | "rowAbove" | "stricter";
  wholeBody: Row[];
  averagingS: Row[];
  local?: Row[];
  /** A brief table's cell times its curve is the energy allowed in t seconds, in J/m² or J/kg. */
  brief?: Row[];
  headTorsoEnergy?: Row[];
  limbEnergy?: Row[];
  absorbedEnergy?: Row[];
  curves?: Record<"brief" | "headTorsoEnergy" | "limbEnergy" | "absorbedEnergy", (t: number) => number>;
  pulse?: Row[];
  stimulation?: Row[];
  contactField?: Row[];
  limbCurrent?: Row[];
  contactCurrent?: Row[];
  wholeBodySar?: Row[];
  wholeBodySarS?: number;
  headTorsoSar?: Row[];
  limbSar?: Row[];
  absorbedDensity?: Row[];
  contactIsGuidance?: true;
  lowFieldsAdd?: true;
  lowBandsJoinBrief?: true;
}

type Pick = <T>(occupational: T, general: T) => T;

const { sqrt, log10, PI } = Math;
const TOP = 300_000;
const amperesPerMetre = (microtesla) => microtesla / (0.4 * PI);
const one = (from, to, value): Row[] => [{ from, to, value }];
export const cellAt = (cell: Cell, f: number) => (typeof cell === "number" ? cell : cell(f));

/** The part of a field table from `from` to `to`, with each level multiplied by `power(f)` in power. */
function scaled(rows: Row[], from, to, power): Row[] {
  return rows
    .filter((row) => row.from >= from && row.to <= to)
    .map((row) => ({
      ...row,
      E: row.E && ((f) => cellAt(row.E, f) * sqrt(power(f))),
      H: row.H && ((f) => cellAt(row.H, f) * sqrt(power(f))),
      S: row.S && ((f) => cellAt(row.S, f) * power(f)),
    }));
}

const uhfRow = (p: Pick): Row => ({
  from: 400,
  to: 2000,
  E: (f) => p(3, 1.375) * sqrt(f),
  H: (f) => p(0.008, 0.0037) * sqrt(f),
  S: (f) => f / p(40, 200),
});

const localAbove6GHz = (p: Pick): Row[] => [
  { from: 6000, to: TOP, openAbove: true, S: (f) => p(275, 55) / (f / 1000) ** 0.177 },
  { from: TOP, to: TOP, S: p(100, 20) },
];

const sharedByDraftAnd2020 = (p: Pick) => ({
  edge: "rowBelow" as const,
  averagingS: one(0.1, TOP, 1800),
  stimulation: [{ from: 0.1, to: 10, E: p(170, 83), H: p(80, 21) }],
  contactField: [{ from: 0.1, to: 110, E: 100 }],
  limbCurrent: one(0.1, 110, p(100, 45)),
  contactCurrent: one(0.1, 110, p(20, 10)),
  contactIsGuidance: true as const,
  wholeBodySar: one(0.1, TOP, p(0.4, 0.08)),
  wholeBodySarS: 1800,
  headTorsoSar: one(0.1, 6000, p(10, 2)),
  limbSar: one(0.1, 6000, p(20, 4)),
  absorbedDensity: [{ from: 6000, to: TOP, openBelow: true as const, value: p(100, 20) }],
});

function draft(p: Pick): Tables {
  const curve = (t) => p(2.5, 0.5) + p(1.77, 0.354) * sqrt(Math.max(t, 1) - 1);
  const upTo6GHz = (f) => 1000 * 0.8 * (f / 1000) ** 0.51;
  const upTo400MHz: Row[] = [
    { from: 0.1, to: 20, E: (f) => p(1220, 560) / f, H: (f) => p(4.9, 2.2) / f },
    { from: 20, to: 30, E: p(61, 28), H: (f) => p(4.9, 2.2) / f },
    { from: 30, to: 400, E: p(61, 28), H: p(0.16, 0.073), S: p(10, 2) },
  ];
  return {
    ...sharedByDraftAnd2020(p),
    wholeBody: [...upTo400MHz, uhfRow(p), { from: 2000, to: TOP, S: p(50, 10) }],
    local: [...upTo400MHz, { from: 400, to: 6000, S: (f) => (upTo6GHz(f) * curve(360)) / 360 }, ...localAbove6GHz(p)],
    brief: [
      { from: 400, to: 6000, openBelow: true, S: upTo6GHz },
      { from: 6000, to: TOP, S: (f) => 1000 * 2.75 * (f / 1000) ** -0.177 },
    ],
    headTorsoEnergy: one(400, 6000, 100),
    limbEnergy: one(400, 6000, 100),
    absorbedEnergy: [{ from: 6000, to: TOP, openBelow: true, value: 1000 }],
    curves: { brief: curve, headTorsoEnergy: curve, limbEnergy: curve, absorbedEnergy: curve },
  };
}

function icnirp2020(p: Pick): Tables {
  const a = (t) => 0.05 + 0.95 * sqrt(t / 360);
  const b = (t) => 0.025 + 0.975 * sqrt(t / 360);
  const above400MHz: Row[] = [
    {
      from: 400,
      to: 2000,
      openBelow: true,
      E: (f) => p(10.58, 4.72) * f ** 0.43,
      H: (f) => p(0.0274, 0.0123) * f ** 0.43,
      S: (f) => p(0.29, 0.058) * f ** 0.86,
    },
    { from: 2000, to: 6000, S: p(200, 40) },
    ...localAbove6GHz(p),
  ];
  return {
    ...sharedByDraftAnd2020(p),
    lowFieldsAdd: true,
    lowBandsJoinBrief: true,
    wholeBody: [
      { from: 0.1, to: 30, E: (f) => p(660, 300) / f ** 0.7, H: (f) => p(4.9, 2.2) / f },
      { from: 30, to: 400, E: p(61, 27.7), H: p(0.16, 0.073), S: p(10, 2) },
      uhfRow(p),
      { from: 2000, to: TOP, S: p(50, 10) },
    ],
    local: [
      { from: 0.1, to: 30, E: (f) => p(1504, 671) / f ** 0.7, H: (f) => p(10.8, 4.9) / f },
      { from: 30, to: 400, E: p(139, 62), H: p(0.36, 0.163), S: p(50, 10) },
      ...above400MHz,
    ],
    brief: above400MHz.map((row) => ({ ...row, E: undefined, H: undefined, S: (f) => 360 * cellAt(row.S, f) })),
    headTorsoEnergy: [{ from: 400, to: 6000, openBelow: true, value: p(3600, 720) }],
    limbEnergy: [{ from: 400, to: 6000, openBelow: true, value: p(7200, 1440) }],
    absorbedEnergy: [{ from: 6000, to: TOP, openBelow: true, value: p(36_000, 7200) }],
    curves: { brief: a, headTorsoEnergy: a, limbEnergy: b, absorbedEnergy: a },
  };
}

const sharedBy1998AndEu = (p: Pick) => ({
  averagingS: [...one(0.1, 10_000, 360), ...one(10_000, TOP, (f) => (60 * 68) / (f / 1000) ** 1.05)],
  limbCurrent: one(10, 110, p(100, 45)),
  contactCurrent: one(0.1, 110, p(40, 20)),
});

function icnirp1998(p: Pick): Tables {
  const wholeBody: Row[] = [
    { from: 0.1, to: 0.15, E: p(610, 87), H: (f) => p(1.6 / f, 5) },
    { from: 0.15, to: 1, E: p(610, 87), H: (f) => p(1.6, 0.73) / f },
    { from: 1, to: 10, E: (f) => p(610 / f, 87 / sqrt(f)), H: (f) => p(1.6, 0.73) / f },
    { from: 10, to: 400, E: p(61, 28), H: p(0.16, 0.073), S: p(10, 2) },
    uhfRow(p),
    { from: 2000, to: TOP, E: p(137, 61), H: p(0.36, 0.16), S: p(50, 10) },
  ];
  const fieldFactor = (f) => 10 ** (0.665 * log10(f / 0.1) + 0.176);
  return {
    ...sharedBy1998AndEu(p),
    edge: "stricter",
    wholeBody,
    pulse: [
      ...scaled(wholeBody, 0.1, 10, (f) => fieldFactor(f) ** 2),
      // On the edge, the lower level and the lower factor both hold.
      ...scaled(wholeBody, 1, 10, () => 1000).map((row) => ({ ...row, from: 10 })),
      ...scaled(wholeBody, 10, TOP, () => 1000),
    ],
    stimulation: [{ from: 0.1, to: 10, E: p(610, 87), H: p(24.4, 5) }],
    wholeBodySar: one(0.1, 10_000, p(0.4, 0.08)),
    wholeBodySarS: 360,
    headTorsoSar: one(0.1, 10_000, p(10, 2)),
    limbSar: one(0.1, 10_000, p(20, 4)),
  };
}

function eu2013(p: Pick): Tables {
  const wholeBody: Row[] = [
    { from: 0.1, to: 1, E: 610, H: (f) => amperesPerMetre(2 / f) },
    { from: 1, to: 10, E: (f) => 610 / f, H: (f) => amperesPerMetre(2 / f) },
    { from: 10, to: 400, E: 61, H: amperesPerMetre(0.2) },
    { from: 400, to: 2000, E: (f) => 3 * sqrt(f), H: (f) => amperesPerMetre(0.01 * sqrt(f)) },
    { from: 2000, to: 6000, E: 140, H: amperesPerMetre(0.45) },
    { from: 6000, to: TOP, E: 140, H: amperesPerMetre(0.45), S: 50 },
  ];
  return {
    ...sharedBy1998AndEu(p),
    edge: "rowAbove",
    wholeBody,
    pulse: scaled(wholeBody, 10, TOP, () => 1000),
    stimulation: [{ from: 0.1, to: 10, E: 170, H: amperesPerMetre(100) }],
  };
}

const fcc = (p: Pick): Tables => ({
  edge: "stricter",
  averagingS: one(0.3, 100_000, p(360, 1800)),
  wholeBody: [
    { from: 0.3, to: p(3, 1.34), E: 614, H: 1.63, S: 1000 },
    {
      from: p(3, 1.34),
      to: 30,
      E: (f) => p(1842, 824) / f,
      H: (f) => p(4.89, 2.19) / f,
      S: (f) => p(9000, 1800) / f ** 2,
    },
    { from: 30, to: 300, E: p(61.4, 27.5), H: p(0.163, 0.073), S: p(10, 2) },
    { from: 300, to: 1500, S: (f) => f / p(30, 150) },
    { from: 1500, to: 100_000, S: p(50, 10) },
  ],
});

const sc6 = (p: Pick): Tables => ({
  edge: "stricter",
  averagingS: [...one(0.1, 15_000, 360), ...one(15_000, TOP, (f) => (60 * 616_000) / f ** 1.2)],
  stimulation: [{ from: 0.1, to: 10, E: p(170, 83), H: p(180, 90) }],
  wholeBody: [
    { from: 0.1, to: p(1.29, 1.1), H: (f) => p(1.6, 0.73) / f },
    { from: p(1.29, 1.1), to: 10, E: (f) => p(193, 87) / sqrt(f), H: (f) => p(1.6, 0.73) / f },
    { from: 10, to: 20, S: p(10, 2) },
    { from: 20, to: 48, S: (f) => p(44.72, 8.944) / sqrt(f) },
    { from: 48, to: p(100, 300), S: p(6.455, 1.291) },
    { from: p(100, 300), to: 6000, S: (f) => p(0.6455 * sqrt(f), 0.02619 * f ** 0.6834) },
    { from: 6000, to: 150_000, S: p(50, 10) },
    { from: 150_000, to: TOP, S: (f) => p(3.33e-4, 6.67e-5) * f },
  ],
});

const STANDARDS = {
  "icnirp-2020": icnirp2020,
  "icnirp-2018-draft": draft,
  "icnirp-1998": icnirp1998,
  "eu-2013-35": eu2013,
  fcc,
  "sc6-2015": sc6,
};

export interface Rules {
  standard: keyof typeof STANDARDS;
  population: "occupational" | "public";
}

/** Every standard with every population that it has. */
export const ALL_RULES = Object.keys(STANDARDS)
  .flatMap((standard) => ["occupational", "public"].map((population) => ({ standard, population }) as Rules))
  .filter(({ standard, population }) => standard !== "eu-2013-35" || population === "occupational");

export function tablesOf({ standard, population }: Rules): Tables {
  if (standard === "eu-2013-35" && population === "public") throw new Error("eu-2013-35 is for workers only");
  return STANDARDS[standard]((occupational, general) => (population === "public" ? general : occupational));
}
