/** The image did something that the real chip or part would not forgive. It is a bug, so the emulation ends. */
export class DatasheetError extends Error {
  override readonly name: string = "DatasheetError";
}

export function demand(isKept: boolean, rule: string): void {
  if (!isKept) throw new DatasheetError(rule);
}
