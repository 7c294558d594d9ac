/** The day in UTC, such as 2026-03-31. Such dates can be compared as strings. */
export function isoDate(utcMs: number): string {
  return new Date(utcMs).toISOString().slice(0, "2026-03-31".length);
}
