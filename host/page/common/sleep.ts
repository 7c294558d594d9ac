export function sleep(durationMs: number): Promise<void> {
  return new Promise((resolve): void => void setTimeout(resolve, durationMs));
}
