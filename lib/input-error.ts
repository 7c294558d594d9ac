/** Input that cannot be used. The message is for the person who gave it: it names the file, the line and the cause. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}
