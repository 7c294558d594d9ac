/** A part as the I²C bus sees it. A model throws on traffic that its datasheet forbids. */
export interface I2cPart {
  /** Of 7 bits. */
  readonly address: number;
  /** Whether it acknowledges its address now. */
  readonly isConnected: boolean;
  /** Takes the bytes between its address and a stop or a repeated start. Returns whether it acknowledged them all. */
  write(bytes: Uint8Array, nowMs: number): boolean;
  /** Gives the next byte of a read. */
  read(nowMs: number): number;
  /** A transfer with it has ended in a stop condition. */
  stop?(): void;
  /** What a cut in its power does. */
  reset(): void;
}
