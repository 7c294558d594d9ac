/** The code that Node gives a failed system call, such as ENOENT. Undefined for an error that has no code. */
export function systemErrorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}
