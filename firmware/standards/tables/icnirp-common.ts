// What the 2018 draft and ICNIRP 2020 have in common. Table numbers are the draft's.

import { Table } from "../../contract/standards";
import { flat, GHZ, KHZ, MHZ, NONE } from "../notation/cell";
import { above, band, from, level } from "../notation/row";

export function icnirpCommon(table: Table, isPublic: bool): void {
  from(100 * KHZ);
  switch (table) {
    case Table.AveragingTime:
      level(300 * GHZ, flat(1800));
      break;
    // The ICNIRP 2010 levels against nerve stimulation.
    case Table.Stimulation:
      if (isPublic) band(10 * MHZ, flat(83), flat(21), NONE);
      else band(10 * MHZ, flat(170), flat(80), NONE);
      break;
    // Table 7, in mA.
    case Table.LimbCurrent:
      level(110 * MHZ, isPublic ? flat(45) : flat(100));
      break;
    // Section 5.3.1, in mA. The public includes children, so it takes their threshold.
    case Table.ContactCurrent:
      level(110 * MHZ, isPublic ? flat(10) : flat(20));
      break;
    case Table.ContactField:
      band(110 * MHZ, flat(100), NONE, NONE);
      break;
    // Table 2, in W/kg and W/m².
    case Table.WholeBodySar:
      level(300 * GHZ, isPublic ? flat(0.08) : flat(0.4));
      break;
    case Table.HeadTorsoSar:
      level(6 * GHZ, isPublic ? flat(2) : flat(10));
      break;
    case Table.LimbSar:
      level(6 * GHZ, isPublic ? flat(4) : flat(20));
      break;
    case Table.AbsorbedDensity:
      above(6 * GHZ);
      level(300 * GHZ, isPublic ? flat(20) : flat(100));
      break;
  }
}
