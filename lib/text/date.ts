/** The day in UTC, such as 2026-03-31. Days in this form sort as text. */
export function isoDate(utcMs: number): string {
  return new Date(utcMs).toISOString().slice(0, "2026-03-31".length);
}
