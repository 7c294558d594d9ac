import { DEFAULT_SETTINGS } from "../../../lib/setup/settings.js";

/**
 * The settings that may be in force, as known from outside. A change that was never confirmed may or may not have been
 * made. One that was confirmed must hold, through every restart.
 */
export class KnownSettings {
  stored = [DEFAULT_SETTINGS];
  possible = this.stored;

  offer(settings) {
    this.stored = [...new Set([...this.stored, settings])];
    this.possible = [...new Set([...this.possible, settings])];
  }

  confirm(settings) {
    this.stored = [settings];
    this.possible = this.stored;
  }

  /** A meter that cannot read its flash runs on its defaults until it can. */
  allowDefaults() {
    this.possible = [...new Set([...this.possible, DEFAULT_SETTINGS])];
  }

  forgetDefaults() {
    this.possible = this.stored;
  }
}
