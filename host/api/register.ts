import type { Register, RegisterOptions } from "./register-types.js";

/** It touches no file, and holds none open. The first `add` makes the folder and the key. */
export async function openRegister(dir: string, options: RegisterOptions = {}): Promise<Register> {
  // Loaded on first use, so that importing the package stays quick.
  const { RegisterFolder } = await import("./register-folder.js");
  return new RegisterFolder(dir, options);
}
