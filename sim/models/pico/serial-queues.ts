/** The bytes on their way between a program on the host and one of the meter's ports. */
export class SerialQueues {
  toMeter: number[] = [];
  fromMeter: number[] = [];
}
