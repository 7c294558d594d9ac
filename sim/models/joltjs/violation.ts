let unreported: Violation | undefined;

/** The script has done something that would crash or silently misbehave on the board. It ends the run of the model. */
export class Violation extends Error {
  override readonly name: string = "Violation";

  constructor(message: string) {
    super(message);
    unreported = this;
  }
}

/** Runs part of a script, and throws any Violation within it, even one that the script's own `catch` has swallowed. */
export function withViolationsThrown(task: () => void): void {
  unreported = undefined;
  task();
  if (unreported) throw unreported;
}
