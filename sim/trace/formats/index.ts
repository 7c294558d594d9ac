import type { TraceFormat } from "../common/source.js";
import { EXEM } from "./exem.js";
import { EXPOM4 } from "./expom4.js";
import { EXPOM16 } from "./expom16.js";
import { MONITEM } from "./monitem.js";
import { NARDA } from "./narda.js";
import { NATIVE } from "./native.js";
import { RADMAN } from "./radman.js";
import { RF_EXPLORER } from "./rf-explorer.js";
import { SWEEP } from "./sweep.js";
import { TINYSA } from "./tinysa.js";
import { WAVEMON } from "./wavemon.js";

/** The first that recognises a file reads it. The native format takes any table, so it comes last. */
export const FORMATS: readonly TraceFormat[] = [
  NARDA,
  SWEEP,
  RF_EXPLORER,
  EXPOM4,
  EXPOM16,
  WAVEMON,
  RADMAN,
  MONITEM,
  EXEM,
  TINYSA,
  NATIVE,
];
