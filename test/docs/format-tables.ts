// The manual's tables of the declared formats, as Markdown. They are not padded, so a new field changes one line.
import { CONTRACT } from "../../firmware/contract/declared/contract.js";
import { SETTINGS } from "../../firmware/contract/declared/settings.js";
import { INTERVAL_COLUMNS, MONTHLY_TABLES } from "../../host/register/tables/columns.js";
import { frameLimits, layoutOf, logRecordLayoutOf, packedLayoutOf, rangeOf } from "../../lib/contract/layout.js";
import { SHOWN_SETTINGS } from "../../lib/setup/offered.js";

const code = (text) => `\`${text}\``;
const figure = (value) => value.toLocaleString("en-US").replace("-", "−");
const hex = (value) => value.toString(16).padStart(2, "0");
const span = (first, count) => (count === 1 ? `${first}` : `${first}–${first + count - 1}`);

/** A column that is empty throughout is left out. */
function table(head, rows) {
  const isUsed = (_, column) => rows.some((row) => row[column] !== "");
  const line = (row) => `| ${row.filter(isUsed).join(" | ")} |`;
  return [head, head.map(() => "---"), ...rows].map(line).join("\n");
}

function typeText(field) {
  if (field.type === "version" || field.type === "choice") return "u8";
  if (field.type === "text") return `${field.bytes} bytes`;
  return field.type === "list" ? `${field.count} × ${field.of.name ?? field.of}` : field.type;
}

function choicesText(field) {
  const setting = SHOWN_SETTINGS.find(({ choices }) => choices === field.choices);
  if (setting && !field.flag) return `As [the setting ${code(setting.name)}](sensors.md#settings)`;
  return field.choices.map((name, index) => `${code(name)} (${index})`).join(", ");
}

function valuesText(field) {
  if (field.type === "text") return "UTF-8, padded with zeros";
  if (field.type === "list") return field.used ? `The first ${code(field.used)} are used` : "";
  const unit = field.unit ? ` ${field.unit}` : "";
  const parts = [
    field.choices && choicesText(field),
    (field.range || (field.flag && !field.choices)) && rangeOf(field).map(figure).join(" to ") + unit,
    field.also !== undefined && `or ${field.also}`,
    field.atMost && `at most ${code(field.atMost)}`,
  ];
  return parts.filter(Boolean).join(", ");
}

function defaultText(field) {
  const value = field.default ?? field.choices?.[0] ?? (field.type === "text" ? "" : 0);
  return typeof value === "number" ? figure(value) : value === "" ? "none" : code(value);
}

function sizeText(record) {
  const { versionSizesBytes, saysItsVersion, version, sizeBytes } = layoutOf(record);
  if (version === 1 && !saysItsVersion) return `${record.name}, of ${sizeBytes} bytes:`;
  const sizes = versionSizesBytes.map((bytes, index) => `${bytes} bytes in version ${index + 1}`);
  return `${record.name}, of ${sizes.join(", ")}:`;
}

/** With the tables of its lists' entries. */
function recordTable(record) {
  const { fields, version } = layoutOf(record);
  const sinceText = (field) => (field.since > 1 ? `${field.since}, with the default ${defaultText(field)}` : "1");
  const rows = fields.map(({ name, field, offsetBytes }) => [
    offsetBytes,
    typeText(field),
    code(name),
    field.help,
    valuesText(field),
    version > 1 ? sinceText(field) : "",
  ]);
  const entries = [...new Set(fields.map(({ field }) => field.of))].filter((entry) => entry?.fields).map(recordTable);
  const head = ["Offset", "Type", "Field", "Meaning", "Values", "Since"];
  return [sizeText(record), table(head, rows), ...entries].join("\n\n");
}

function settingsTable() {
  const { fields } = layoutOf(SETTINGS);
  const rows = SHOWN_SETTINGS.map((setting) => [
    code(setting.flag),
    code(setting.name),
    setting.help,
    valuesText(setting),
    defaultText(setting),
    setting.since,
    fields.find(({ name }) => name === setting.name).offsetBytes,
    typeText(setting),
  ]);
  const head = ["Option", "In a file", "Meaning", "Values", "Default", "Since", "Offset", "Type"];
  return `${sizeText(SETTINGS)}\n\n${table(head, rows)}`;
}

function bodyText(record, tailBytes) {
  return [record?.name, tailBytes && `up to ${figure(tailBytes)} bytes`].filter(Boolean).join(", then ");
}

function messagesTable() {
  const NEEDS = { query: [], change: ["ticket"], locked: ["ticket", "PIN"] };
  const rows = Object.entries(CONTRACT.messages).map(([name, message]) => [
    `0x${hex(message.code)}`,
    `[${code(name)}](#${name.toLowerCase()}-0x${hex(message.code)})`,
    message.help,
    [...NEEDS[message.access], ...(message.needsLog ? ["log"] : [])].join(", "),
    bodyText(message.request, message.requestTailBytes),
    bodyText(message.reply, message.replyTailBytes),
  ]);
  return table(["Code", "Message", "Purpose", "Needs", "Request", "Reply"], rows);
}

function frameLimitsText() {
  const { maxRequestBytes, maxReplyBytes } = frameLimits(CONTRACT.messages);
  return `Before escaping, a request has at most ${figure(maxRequestBytes)} bytes and a reply at most ${figure(maxReplyBytes)}.`;
}

function logRecordsTable() {
  const fieldText = ({ field, offsetBits, sizeBits }) => `${span(offsetBits / 8, sizeBits / 8)}: ${field.help}`;
  const rows = Object.entries(CONTRACT.logRecords).map(([name, record]) => [
    code(hex(record.code).toUpperCase()),
    name,
    record.isLasting ? "yes" : "",
    record.help,
    (record.isTimeless ? "No time. " : "") + logRecordLayoutOf(record).map(fieldText).join("; "),
  ]);
  return table(["Kind", "Name", "Lasting", "Meaning", "Bytes"], rows);
}

function intervalTable() {
  const rows = packedLayoutOf(CONTRACT.interval).map(({ field: { bits, count = 1, help }, offsetBits }) => [
    Array.from({ length: count }, (_, index) => span(offsetBits + index * bits, bits)).join(", "),
    help,
  ]);
  return table(["Bits", "Content"], rows);
}

/** Columns that follow each other and say the same share a row. */
function columnsTable(columns) {
  const rows = [];
  for (const { name, type, help } of columns) {
    const last = rows.at(-1);
    if (last?.[2] === help) last[0] += `, ${code(name)}`;
    else rows.push([code(name), type.toLowerCase(), help]);
  }
  return table(["Column", "Type", "Value"], rows);
}

const registerTables = Object.entries({ ...MONTHLY_TABLES, intervals: INTERVAL_COLUMNS });
const bodies = Object.values(CONTRACT.messages).flatMap(({ request, reply }) => [request ?? [], reply ?? []].flat());

/** By the name that a page gives in its marker. */
export const FORMAT_TABLES = {
  ...Object.fromEntries([...CONTRACT.records, ...bodies].map((record) => [record.name, recordTable(record)])),
  Settings: settingsTable(),
  messages: messagesTable(),
  "frame limits": frameLimitsText(),
  "log records": logRecordsTable(),
  interval: intervalTable(),
  ...Object.fromEntries(registerTables.map(([name, columns]) => [`${name} table`, columnsTable(columns)])),
};
