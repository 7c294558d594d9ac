import type { Stretch } from "./result.js";

/** Adds to the last stretch if this one follows on from it. */
export function extendStretches(stretches: Stretch[], fromS: number, toS: number): void {
  const last = stretches.at(-1);
  if (last && last.toS >= fromS) last.toS = toS;
  else stretches.push({ fromS, toS });
}

export function totalS(stretches: readonly Stretch[]): number {
  return stretches.reduce((sum: number, { fromS, toS }: Stretch): number => sum + toS - fromS, 0);
}
