// Writes a workbook from ECMA-376's own layout, with none of the reader's code.
import { strToU8, zipSync } from "fflate";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const STYLES = { date: 1, percent: 2, time: 3 };

const escaped = (text) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const letters = (column) =>
  (column >= 26 ? letters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

/** Excel counts days from 1899-12-30, and keeps 15 digits. */
export const serialOf = (stamp) =>
  Number((Date.parse(`${stamp.replace(" ", "T").replace("Z", "")}Z`) / 86_400_000 + 25_569).toPrecision(15));

/** A cell is a text, a number, null for none, or { date }, { time }, { percent } or { error }. */
export function workbook(sheets, { inline = false } = {}) {
  const strings = [];
  const content = (cell) => {
    if (typeof cell === "number") return `><v>${cell}</v>`;
    if (typeof cell === "string" && inline) return ` t="inlineStr"><is><t>${escaped(cell)}</t></is>`;
    if (typeof cell === "string") return ` t="s"><v>${strings.push(cell) - 1}</v>`;
    const [[kind, value]] = Object.entries(cell);
    return kind === "error" ? ` t="e"><v>${value}</v>` : ` s="${STYLES[kind]}"><v>${value}</v>`;
  };
  const row = (cells, index) =>
    `<row r="${index + 1}">${cells.map((cell, at) => (cell === null ? "" : `<c r="${letters(at)}${index + 1}"${content(cell)}</c>`)).join("")}</row>`;
  const names = Object.keys(sheets);
  const parts = Object.fromEntries(
    names.map((name, at) => [
      `xl/worksheets/sheet${at + 1}.xml`,
      `<worksheet ${MAIN}><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`,
    ]),
  );
  const link = (id, type, target) => `<Relationship Id="${id}" Type="${RELATION}/${type}" Target="${target}"/>`;
  Object.assign(parts, {
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, at) => link(`s${at}`, "worksheet", `worksheets/sheet${at + 1}.xml`)).join("")}${link("t", "sharedStrings", "sharedStrings.xml")}${link("y", "styles", "styles.xml")}</Relationships>`,
    "xl/sharedStrings.xml": `<sst ${MAIN}>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet ${MAIN}><cellXfs>${[0, 22, 10, 21].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`,
  });
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(`<?xml version="1.0"?>${xml}`)])),
  );
}

/** The cells that a spreadsheet makes of a text table: numbers as numbers, and empty cells left out. */
export function cellsOf(text, delimiter, stampCell = (stamp) => stamp) {
  const cell = (written) => {
    const bare = written.replace(/["\0]/g, "").trim();
    if (/^\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d[.\dZ]*$/.test(bare)) return stampCell(bare);
    return bare === "" ? null : Number.isFinite(Number(bare)) ? Number(bare) : bare;
  };
  return text.split(/\r*\n/).map((line) => line.split(delimiter).map(cell));
}
