// Web Bluetooth through @espruino-tools/core, as a plain stream of the console's bytes.
//
// Only the library's connection is used. Its connect() asks the board for a dump of all its variables and flashes an
// LED; its eval() takes the first line that comes for the answer; and its loadCode() deletes the saved code.
import { DeviceController } from "@espruino-tools/core";
import { bytesOfText, textOfBytes } from "../../lib/binary/byte-strings.js";
import { LinkError } from "../link/errors.js";
import { type ByteStream, PushedStream } from "../link/stream.js";

/** The library's own types call this `any`. */
interface Connection {
  isOpen: boolean;
  close(): void;
  write(text: string, onWritten: () => void): void;
  on(event: "data" | "close", listener: (text: string) => void): void;
}

const LOG_PREFIX: string = "<UART> ";
/** It includes the time that a person takes over the browser's chooser. */
const CONNECT_WAIT_MS: number = 120_000;

let isLibraryHushed: boolean = false;

/** The library writes every packet to console.log, the password among them, and has no switch for that. */
function hushLibrary(): void {
  if (isLibraryHushed) return;
  isLibraryHushed = true;
  const log = console.log.bind(console);
  console.log = (...values: unknown[]): void => {
    if (!String(values[0]).startsWith(LOG_PREFIX)) log(...values);
  };
}

/** The library first shows a menu of its own, which no keyboard can work. */
function chooseBluetoothInMenu(): void {
  const names = [...document.querySelectorAll<HTMLElement>(".esp-tools-name")];
  const entry = names.findLast((name: HTMLElement): boolean => name.textContent === "Web Bluetooth");
  if (!entry) throw new Error("The menu of @espruino-tools/core has no Web Bluetooth entry");
  entry.click();
}

function openConnection(waitMs: number): Promise<Connection> {
  return new Promise<Connection>((resolve, reject): void => {
    let isTooLate = false;
    const timer = setTimeout((): void => {
      isTooLate = true;
      reject(new LinkError("the meter did not connect in time: bring it closer and try again"));
      connection.close();
    }, waitMs);
    const connection: Connection = new DeviceController().UART.connect((): void => {
      clearTimeout(timer);
      if (isTooLate) connection.close();
      else resolve(connection);
    });
    chooseBluetoothInMenu();
    // After a cancelled chooser or a failure, the library closes the connection and tells no one.
    const close = connection.close;
    connection.close = (): void => {
      close();
      clearTimeout(timer);
      reject(new LinkError("no meter was chosen, or it could not be reached"));
    };
  });
}

/** Shows the browser's chooser, so it must be called from a click or a key press. */
export async function openBluetooth(waitMs: number = CONNECT_WAIT_MS): Promise<ByteStream> {
  if (!("bluetooth" in navigator && navigator.bluetooth)) throw new LinkError("this browser has no Web Bluetooth");
  hushLibrary();
  const connection = await openConnection(waitMs);
  const stream = new PushedStream({
    // If the link drops this never settles, and the stream's end() releases the writer.
    send: (bytes: Uint8Array): Promise<void> =>
      new Promise<void>((resolve): void => connection.write(textOfBytes(bytes), resolve)),
    close: (): void => connection.close(),
  });
  connection.on("data", (text: string): void => stream.receive(bytesOfText(text)));
  connection.on("close", (): void => stream.end("the Bluetooth link to the meter was lost"));
  return stream;
}
