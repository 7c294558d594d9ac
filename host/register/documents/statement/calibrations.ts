// Each sensor and calibration that a person's shifts were measured with, once.
import { type Group, groupBy } from "../../../../lib/group.js";
import type { Calibration } from "../../../../lib/setup/detector.js";
import { counted } from "../../../../lib/text/amounts.js";
import { type Content, type Html, html } from "../../../report/common/html.js";
import { table, time } from "../../../report/sections/parts.js";
import type { TimeZone } from "../../../report/time-zone.js";
import { tracingRows, uncertaintyText } from "../../../text/sensor.js";
import type { RegisteredShift } from "../../rows.js";
import { meterText } from "../common/row.js";
import { daysText } from "../common/tally.js";
import type { Sensor, Sensors } from "./sensors.js";

interface Use {
  row: RegisteredShift;
  sensor: Sensor;
}

function calibrationCell(calibration: Calibration | null, rows: readonly RegisteredShift[]): Content {
  if (calibration === null) return html`<b>Uncalibrated</b>`;
  const { date, due } = calibration;
  const overdue = rows.filter(
    ({ calibrationOverdueSince }: RegisteredShift): boolean => calibrationOverdueSince === due,
  );
  return html`On ${time(date)}, due on ${time(due)}${overdue.length > 0 && html`. <b>Overdue in ${counted(overdue.length, "shift")}</b>`}
    ${tracingRows(calibration).map(([term, text]): Html => html`<small>${term}: <bdi>${text}</bdi></small>`)}`;
}

export function calibrationsSection(rows: readonly RegisteredShift[], { used }: Sensors, zone: TimeZone): Html {
  const uses = rows.flatMap((row: RegisteredShift): Use[] => {
    const sensors = used.get(row.id) ?? [];
    return (sensors.length > 0 ? sensors : [null]).map((sensor: Sensor): Use => ({ row, sensor }));
  });
  const keyOf = ({ row, sensor }: Use): string => JSON.stringify([row.source.kind, row.serialNumber, sensor]);
  const line = (group: Group<Use>): Content[] => {
    const [{ row, sensor }] = group;
    const own = [...new Set(group.map((use: Use): RegisteredShift => use.row))];
    const uncertainties = new Set(own.map(({ uncertainty }: RegisteredShift): string => uncertaintyText(uncertainty)));
    const isLog = row.source.kind === "log";
    return [
      html`${meterText(row)}${sensor && html`<small><bdi>${sensor.name}</bdi></small>`}`,
      html`${counted(own.length, "shift")}<small>${daysText(own, zone)}</small>`,
      sensor
        ? calibrationCell(sensor.calibration, own)
        : isLog
          ? "Its record is lost"
          : "Not known: see the instrument's own certificate",
      isLog ? [...uncertainties].join(" ") : "Not known",
    ];
  };
  return html`<section id="certificates"><h2>Calibration and uncertainty</h2>
    ${table(["Meter and sensor", "Used in", "Calibration", "Uncertainty"], groupBy(uses, keyOf).map(line))}</section>`;
}
