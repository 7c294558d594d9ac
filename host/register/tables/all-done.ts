/** Hashing is on other threads, so files go side by side. Unlike with Promise.all, a failure leaves nothing running. */
export async function allDone(jobs: readonly Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(jobs);
  await Promise.all(jobs);
}
