// What bluetooth.test.ts loads into its page.
import { openBluetooth } from "../../../host/espruino/bluetooth.js";
import { Jolt } from "../../../host/espruino/jolt.js";
import { Download } from "../../../host/link/download.js";
import { parseFirmware } from "../../../lib/espruino/firmware.js";

const connect = async (password, waitMs) => Jolt.unlock(await openBluetooth(waitMs), password);

Object.assign(globalThis, { connect, Download, parseFirmware });
