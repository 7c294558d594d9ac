// The files that the release wrote, given to today's command.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gunzipSync } from "node:zlib";
import Papa from "papaparse";
import { expect, it, onTestFinished } from "vitest";
import { offerPort } from "../../host/node/offer-port.js";
import { CLI_PATH, fieldbadge, scratchFolder } from "../support/cli.js";
import { ask, framesIn, openMeter, request } from "../support/link.js";
import { releasedBytes, releasedExchange, releasedPath, updatedMeter } from "../support/released.js";

const releasedJson = (name) => JSON.parse(releasedBytes(name));

/** The body of the release's first reply to a message. */
const releasedReply = (message) =>
  releasedExchange()
    .flatMap(({ mark, bytes }) => (mark === "<" ? framesIn(bytes) : []))
    .find((reply) => reply.message === message + 0x80).body;

async function configure(board, ...args) {
  const take = () => {
    board.run(20);
    return board.take();
  };
  const port = await offerPort({ send: (bytes) => board.send(bytes), take }, 0);
  onTestFinished(() => port.close());
  const { stdout } = await promisify(execFile)(process.execPath, [
    CLI_PATH,
    "configure",
    ...args,
    "--port",
    port.address,
  ]);
  return stdout;
}

it("reads the released download, with every field and every row that the release gave", () => {
  const csv = join(scratchFolder(), "rows.csv");
  const { status, stdout } = fieldbadge(["log", releasedPath("download.fblog"), "--json", "--csv", csv]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject(releasedJson("download.json"));
  const rowsOf = (bytes) => Papa.parse(bytes.toString(), { header: true, skipEmptyLines: true }).data;
  expect(rowsOf(readFileSync(csv))).toMatchObject(rowsOf(gunzipSync(releasedBytes("download.csv.gz"))));
});

it.each([
  ["settings.json", "--settings", 0x04],
  ["profile.json", "--sensor", 0x05],
])("puts the released %s into a new meter, as the record that it came from", async (name, flag, message) => {
  const { board } = openMeter();
  await configure(board, flag, releasedPath(name));
  expect(ask(board, request(message, 1)).body).toEqual(releasedReply(message));
});

it.each([
  ["settings.json", "--json"],
  ["profile.json", "--show-sensor"],
])("gets all of the released %s from the released meter", async (name, flag) => {
  const { version: _, ...fields } = releasedJson(name);
  expect(JSON.parse(await configure(updatedMeter(), flag))).toMatchObject(fields);
});
