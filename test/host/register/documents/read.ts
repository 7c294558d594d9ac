// Makes a register's documents, and reads them as a person would.
import { Holdings } from "../../../../host/register/holdings.js";
import { readRegister } from "../../../../host/register/store/read.js";

/** `make` is one of the documents. Times are in UTC unless the options say otherwise. */
export const made = ({ dir }, make, options = {}) =>
  readRegister(dir, (view) => make(new Holdings(view), { timeZone: "UTC", ...options }));

/** The words, with a bar after each cell of a table. */
export const textOf = (html) =>
  html
    .replace(/<(script|style|svg)[\s\S]*?<\/\1>/g, " ")
    .replace(/<\/t[dh]>/g, " | ")
    .replace(/<\/?(b|bdi|a|span|code)\b[^>]*>/g, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, " ");

export const csvFile = (name, ...rows) => ({
  name,
  bytes: Buffer.from(["time,S 900MHz (W/m2)", ...rows, ""].join("\n")),
});
