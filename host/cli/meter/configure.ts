import { PIN_RESET_HOLD_S } from "../../../firmware/contract/protocol.js";
import type { Choice } from "../../../lib/core/choices.js";
import { InputError } from "../../../lib/input-error.js";
import { formatProfile } from "../../../lib/setup/profile.js";
import { formatSettings } from "../../../lib/setup/settings.js";
import { loadProfile } from "../../../sim/node/load-profile.js";
import type { MeterClient } from "../../link/client.js";
import { handOver, newWearerName } from "../../link/handover.js";
import { adcAllowanceMv, type NewSensor, storableSensor, wiringWarnings } from "../../link/new-sensor.js";
import { encodePin } from "../../link/pin.js";
import { describeDrift, describeHeldRecords, describePin, sensorRows, settingsRows } from "../../link/status-text.js";
import { alignColumns } from "../../text/columns.js";
import { print, printableJson, tell, warn } from "../terminal/output.js";
import { withMeter } from "./connect.js";
import type { PinFlags, PortFlags } from "./flags.js";
import { askSecret, pinFor, withQuestions } from "./questions.js";
import { remarksOnName, type SettingsFlags, wantedSettings } from "./wanted-settings.js";

export interface ConfigureFlags extends PortFlags, PinFlags, SettingsFlags, Partial<Choice> {
  handover?: string;
  sensor?: string;
  setClock?: true;
  newPin?: string | true;
  removePin?: true;
  forgotPin?: true;
  eraseLog?: true;
  force?: true;
  json?: true;
  showSensor?: true;
}

export function runConfigure(flags: ConfigureFlags): Promise<void> {
  const taker = flags.handover === undefined ? undefined : newWearerName("--handover", flags.handover);
  return withMeter(flags, async (client: MeterClient): Promise<void> => {
    // All that was typed is checked before anything is changed.
    const version = await client.settingsVersion();
    const present = await client.readSettings();
    const wanted = wantedSettings(flags, present, version);
    const settings = wanted && { ...wanted, wearer: taker ?? wanted.wearer };
    const sensor = await wantedSensor(client, flags.sensor);
    const profile = sensor?.profile;
    const newPin = await wantedPin(flags);
    const needsPin = !flags.forgotPin && (taker || settings || profile || flags.eraseLog || newPin !== undefined);
    const pin = needsPin ? await pinFor(await client.hello(), flags) : undefined;
    if (flags.eraseLog && !flags.force) await confirmErase(client, pin);
    if (flags.forgotPin) await resetPin(client);

    // It goes first: a refusal then changes nothing, and a new site is not added to the last wearer's shift.
    if (taker) tell(await handOver(client, taker, pin));
    if (settings && profile) await client.writeSetup(settings, profile, pin);
    else if (settings) await client.writeSettings(settings, pin);
    else if (profile) await client.writeProfile(profile, pin);
    if (settings) tell("The settings are stored.", ...remarksOnName(flags, taker ?? present.wearer, settings.wearer));
    if (sensor) {
      tell("The sensor profile is stored.");
      for (const warning of [...sensor.warnings, ...(await wiringWarnings(client))]) warn(warning);
    }
    if (flags.eraseLog) await reported(client.eraseLog(pin), "The log is erased.");
    if (newPin !== undefined) await reported(client.setPin(newPin, pin), `The PIN is ${newPin ? "set" : "removed"}.`);
    if (flags.setClock) tell(`The clock was ${describeDrift((await client.setClock()).driftMs)}, and has been set.`);
    await show(client, flags, version);
  });
}

async function wantedSensor(client: MeterClient, nameOrPath: string | undefined): Promise<NewSensor | undefined> {
  if (nameOrPath === undefined) return undefined;
  return storableSensor(client, loadProfile(nameOrPath, await adcAllowanceMv(client)));
}

/** Each change is told as it is made, since a later one may fail. */
async function reported(change: Promise<void>, news: string): Promise<void> {
  await change;
  tell(news);
}

/** Null removes the PIN, and undefined leaves it. */
async function wantedPin({ newPin, removePin }: ConfigureFlags): Promise<string | null | undefined> {
  if (newPin === undefined) return removePin ? null : undefined;
  if (newPin === true && !process.stdin.isTTY)
    throw new InputError("--new-pin needs its digits, or a terminal to ask at");
  const pin = newPin === true ? await askSecret("New PIN:") : newPin;
  const encoded = encodePin(pin);
  if (newPin === true && encodePin(await askSecret("New PIN again:")) !== encoded) {
    throw new InputError("the two PINs differ, so nothing was changed");
  }
  return pin;
}

async function confirmErase(client: MeterClient, pin: string | undefined): Promise<void> {
  const holds = describeHeldRecords(await client.readLogSpan());
  if (!process.stdin.isTTY) throw new InputError(`the log holds ${holds}: add --force to erase it`);
  await client.checkPin(pin);
  const isWanted = await withQuestions((questions): Promise<boolean> => questions.confirm(`Erase ${holds}?`));
  if (!isWanted) throw new InputError("nothing was changed");
}

async function resetPin(client: MeterClient): Promise<void> {
  if (!(await client.hello()).hasPin) return tell("This meter has no PIN.");
  tell(`Hold the meter's button A, alone, for ${PIN_RESET_HOLD_S} s.`);
  await reported(client.resetPin(), "The PIN is removed. The meter keeps a count of this, and its log records it.");
}

async function show(client: MeterClient, flags: ConfigureFlags, meterVersion: number): Promise<void> {
  const settings = await client.readSettings();
  const profile = await client.readProfile();
  const pin = describePin(await client.hello());
  if (flags.showSensor) process.stdout.write(printableJson(formatProfile(profile)));
  else if (flags.json) process.stdout.write(printableJson(formatSettings(settings, meterVersion)));
  else
    print(...alignColumns([...settingsRows(settings, meterVersion), ...sensorRows(profile, Date.now()), ["PIN", pin]]));
}
