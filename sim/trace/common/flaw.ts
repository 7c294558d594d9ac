import { InputError } from "../../../lib/input-error.js";

/**
 * Bad input, with only the cause as its message.
 * `readTrace` adds the file's name and, unless one is given, the line being read.
 */
export class Flaw extends InputError {
  constructor(
    cause: string,
    readonly line?: number,
  ) {
    super(cause);
  }
}

/**
 * A cell that can be understood in two ways, which a later line may settle.
 * It is thrown before the row has had any effect, so that the row can be read again.
 */
export class Ambiguity extends Flaw {
  constructor(
    cause: string,
    /** Learns from the cells of a later row, and says whether they settle it. */
    readonly learn: (cells: readonly string[]) => boolean,
    /** Settles it by a stated assumption if no row does. Without one, the file is refused. */
    readonly assume?: () => void,
  ) {
    super(cause);
  }
}
