import { loadReportAssets, report } from "../../host/node/report.js";

export const reportOn = (files, options = {}) => report(files, { timeZone: "UTC", ...options });

export const traceFile = (name, ...lines) => ({ name, bytes: Buffer.from(`${lines.join("\n")}\n`) });

/** 45 V/m is a quarter of ICNIRP 2020's whole-body level for workers at 900 MHz, which is 90 V/m. */
export const steady = (name, vPerM = 45) => traceFile(name, "time_s,E 900MHz (V/m)", `0,${vPerM}`, `900,${vPerM}`);

/** The words of a report, or of the section with this id. */
export function wordsOf(html, id) {
  const { script, style } = loadReportAssets();
  const body = html.replace(script, "").replace(style, "");
  const part = id === undefined ? body : body.split(`<section id="${id}"`)[1].split("</section>")[0];
  return part
    .replace(/<script.*?<\/script>/gs, "")
    .replace(/<\/?(bdi|a)\b[^>]*>/g, "")
    .replace(/<[^>]*>/g, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, " ");
}
