// What a register would keep of a log's parts: a row for each session, with the shifts that begin in it.
import { outlineOf } from "../../../host/log/parts/outline.js";
import { readParts } from "../../../host/log/parts/read.js";
import { loadModule } from "../../../lib/node/load-module.js";

/** A part for each shift, and the narrowest first look around it. */
export const SMALL = { leastRecords: 1 };

/** `loads` gains the file's name each time that it is loaded. */
export const outlined = ({ name, bytes }, loads = []) => ({
  name,
  outline: JSON.parse(JSON.stringify(outlineOf({ name, bytes }))),
  load: async () => {
    loads.push(name);
    return bytes;
  },
});

export async function partsOf(files, options) {
  const parts = [];
  for await (const part of readParts(loadModule(), files, options)) parts.push(part);
  return parts;
}

export function rowsOf(part) {
  const withIds = (key, value) =>
    key === "session" && typeof value === "number"
      ? part.sessions[value].id
      : key === "intervals"
        ? value.length
        : value;
  return part.sessions.map((session, index) => ({
    id: session.id,
    text: JSON.stringify(
      [
        session,
        part.sessionPositions[index],
        part.sessionDoubts[index],
        part.damaged.filter((_, at) => part.damagedSessions[at] === index),
        part.shifts.filter(({ stretches }) => stretches[0].session === index),
        part.calibrations.filter((calibration) => calibration.session === index),
      ],
      withIds,
    ),
  }));
}

/** With the log as one part. */
export const wholeRows = async (files) => (await partsOf(files, { leastRecords: Infinity })).flatMap(rowsOf);

/** The rows after those within each part's positions were replaced. */
export function replaced(rows, parts) {
  const { from } = parts[0].positions;
  const { to } = parts.at(-1).positions;
  return [...rows.filter(({ id }) => id < from), ...parts.flatMap(rowsOf), ...rows.filter(({ id }) => id >= to)];
}
