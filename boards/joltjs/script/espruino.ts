// The part of Espruino that the scripts use. Each script declares the globals that it needs from these.

export interface Pin {
  read(): boolean;
  write(isHigh: boolean | number): void;
  mode(mode: "input_pullup"): void;
  /** On a motor output, volts, supposing that the chip runs at 3.3 V. */
  analog(): number;
  pwm(duty: number, options: { freq: number }): void;
}

export interface Qwiic {
  readonly sda: Pin;
  readonly scl: Pin;
  setPower(isOn: boolean): void;
}

export interface I2c {
  setup(options: { sda: Pin; scl: Pin; bitrate: number }): void;
  /** Both wait until they are done, and throw if nothing acknowledges. Without a stop, a repeated start follows. */
  writeTo(to: number | { address: number; stop: boolean }, bytes: Uint8Array): void;
  readFrom(address: number, lengthBytes: number): Uint8Array;
}

export interface Sampler {
  readonly buffer: Uint8Array;
  readonly buffer2: Uint8Array;
  on(event: "buffer", listener: (filled: Uint8Array) => void): void;
  startInput(pin: Pin, rateHz: number, options: { time: number; repeat: true }): void;
  stop(): void;
}

export type WaveformClass = new (samples: number, options: { doubleBuffer: true }) => Sampler;

export interface Utilities {
  nativeCall(offset: number, signature: string, code: string): (...args: number[]) => number;
  /** 0 unless the bytes lie in one piece. */
  getAddressOf(data: ArrayBuffer | string, isFlat: true): number;
  toFlatString(data: string): string | undefined;
  toArrayBuffer(data: string): ArrayBuffer;
  CRC32(data: string): number;
  getAnalogVRef(): number;
  enableWatchdog(seconds: number, isAutomatic: false): void;
  kickWatchdog(): void;
  setConsole(device: "USB" | "Bluetooth", options: { force: true }): void;
}

interface Modules {
  /** A string that points into flash: nothing is copied. */
  (name: "Storage"): { read(file: string, offset: number, lengthBytes: number): string };
  (name: "Flash"): { write(bytes: Uint8Array, address: number): void; erasePage(address: number): void };
}

export interface Globals {
  /** Reached through `global`, so that the bundler does not look for the module. */
  readonly require: Modules;
  /** What the loader and the script offer to the console. */
  fieldbadge: {
    /** Switches everything off for an install. The caller also clears the timers and watches. */
    stop(): void;
    /** Gives the meter some bytes of the protocol and takes some of its own, both in base64. */
    link?(text: string): string;
  };
}
