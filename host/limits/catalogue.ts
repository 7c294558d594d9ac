// Where each standard's tables come from, and how well each is verified. The numbers themselves are in the core.
import type { StandardId } from "../../lib/core/names.js";

export const LIMIT_KINDS = [
  "wholeBody",
  "local",
  "brief",
  "pulse",
  "stimulation",
  "limbCurrent",
  "contactCurrent",
  "basicRestrictions",
  "briefRestrictions",
  "sums",
] as const;
export type LimitKind = (typeof LIMIT_KINDS)[number];

export const LIMIT_TITLES: Readonly<Record<LimitKind, string>> = {
  wholeBody: "Whole body",
  local: "Local",
  brief: "Brief",
  pulse: "Peak, pulses",
  stimulation: "Peak, stimulation",
  limbCurrent: "Limb current",
  contactCurrent: "Contact current",
  basicRestrictions: "Basic restrictions",
  briefRestrictions: "Brief basic restrictions",
  sums: "Adding sources",
};

/** Checked against the standard's own text, checked against a reprint or transcription, or checked against nothing. */
export type Verification = "original" | "secondary" | "recalled";

export interface TableSource {
  /** Where the standard prints it. */
  readonly table: string;
  readonly verified: Verification;
  /** What it was checked against. */
  readonly evidence: string;
}

export interface StandardEntry {
  readonly title: string;
  readonly sources: Readonly<Partial<Record<LimitKind, TableSource>>>;
  /** What a user of this standard should know that the meter does not apply. */
  readonly leftOut: readonly string[];
}

const original = (table: string, evidence: string): TableSource => ({ table, verified: "original", evidence });
const secondary = (table: string, evidence: string): TableSource => ({ table, verified: "secondary", evidence });
const recalled = (table: string, evidence: string = "no source could be opened"): TableSource => ({
  table,
  verified: "recalled",
  evidence,
});

const DRAFT_TEXT: string = "a scan of the draft";
const LAWS_OF_1998: string = "national laws that reprint it";
const CZECH_DECREE: string = "Czech decree 480/2000";
const TRANSPOSITIONS: string = "the Spanish and Norwegian transpositions";

export const CATALOGUE: Readonly<Record<StandardId, StandardEntry>> = {
  "icnirp-2020": {
    title: "ICNIRP 2020 guidelines",
    sources: {
      wholeBody: secondary("Table 5", "two independent transcriptions"),
      local: secondary("Table 6", "two independent transcriptions and a reprint in a textbook"),
      brief: recalled("Table 7"),
      stimulation: secondary("Table 8", "two independent transcriptions"),
      limbCurrent: secondary("Table 9", "one transcription"),
      contactCurrent: secondary("guidance", "taken from the 2018 draft"),
      basicRestrictions: secondary("Table 2", "two transcriptions"),
      briefRestrictions: recalled("Table 3"),
      sums: recalled("summing equations"),
    },
    leftOut: [],
  },
  "icnirp-2018-draft": {
    title: "ICNIRP consultation draft of 11 July 2018",
    sources: {
      wholeBody: original("Table 4", DRAFT_TEXT),
      local: original("Table 5", `${DRAFT_TEXT}, with a lost minus sign restored`),
      brief: original("Table 6", `${DRAFT_TEXT}, with a lost minus sign and bracket restored`),
      stimulation: secondary("ICNIRP 2010", "a reprint in a textbook"),
      limbCurrent: original("Table 7", DRAFT_TEXT),
      contactCurrent: original("section 5.3.1", DRAFT_TEXT),
      basicRestrictions: original("Table 2", DRAFT_TEXT),
      briefRestrictions: original("Table 3", DRAFT_TEXT),
      sums: original("Equations 1 to 8", DRAFT_TEXT),
    },
    leftOut: [],
  },
  "icnirp-1998": {
    title: "ICNIRP 1998 guidelines (public: also EU Recommendation 1999/519/EC)",
    sources: {
      wholeBody: secondary("reference levels", `${LAWS_OF_1998}: three for the public, one for workers`),
      pulse: secondary("pulse rule", LAWS_OF_1998),
      stimulation: secondary(
        "multiple-frequency rule",
        `${CZECH_DECREE}, which gives B and does not name ICNIRP; public: also French decree 2002-775`,
      ),
      limbCurrent: secondary("limb current", LAWS_OF_1998),
      contactCurrent: secondary("contact current", LAWS_OF_1998),
      basicRestrictions: secondary("SAR limits", CZECH_DECREE),
    },
    leftOut: ["Of its basic restrictions, only those on SAR are included."],
  },
  "eu-2013-35": {
    title: "Directive 2013/35/EU, action levels",
    sources: {
      wholeBody: secondary("thermal action levels", `${TRANSPOSITIONS}; B from the Spanish alone`),
      pulse: secondary("pulse rule", TRANSPOSITIONS),
      stimulation: secondary("low action levels", `${TRANSPOSITIONS}; B from the Spanish alone`),
      limbCurrent: secondary("current action levels", TRANSPOSITIONS),
      contactCurrent: secondary("current action levels", TRANSPOSITIONS),
    },
    leftOut: [
      "Its exposure limit values are not included. H is its B divided by µ0.",
      "Germany's transposition differs by up to 2 %.",
    ],
  },
  fcc: {
    title: "US FCC, 47 CFR 1.1310",
    sources: { wholeBody: original("Table 1", "the regulation") },
    leftOut: ["Its SAR limits are not included."],
  },
  "sc6-2015": {
    title: "Health Canada Safety Code 6 (2015)",
    sources: {
      wholeBody: secondary("reference levels", "one or two transcriptions a row, and a manufacturer's distances"),
      stimulation: secondary("reference levels", "two transcriptions"),
    },
    leftOut: [
      "Its pulse rule, currents, basic restrictions and levels below 100 kHz are not included.",
      "Above 10 MHz, E and H are judged by its power densities.",
    ],
  },
};
