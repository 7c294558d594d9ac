import { seededRandom } from "../../support/link.js";

export class Dice {
  constructor(seed) {
    this.next = seededRandom(seed);
    // Neighbouring seeds start alike.
    for (let roll = 0; roll < 8; roll++) this.next();
  }

  chance(share) {
    return this.next() < share;
  }

  /** A whole number, with both ends included. */
  whole(low, high) {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  /** Every decade is as likely as any other. */
  spread(low, high) {
    return low * (high / low) ** this.next();
  }

  pick(choices) {
    return choices[this.whole(0, choices.length - 1)];
  }

  /** A key of `table`, each as likely as its entry's `weight`. */
  weighted(table) {
    return this.pick(Object.entries(table).flatMap(([name, { weight }]) => Array(weight).fill(name)));
  }
}
