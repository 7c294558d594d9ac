// A card for each shift. The gravest stand in the file as they are, and so need no script. The others are packed.
import { gzipSync } from "node:zlib";
import { type Html, html } from "../../../report/common/html.js";
import type { RegisteredShift } from "../../rows.js";
import { overRows } from "../common/over.js";
import { joinCards } from "../common/pack.js";
import { type CardContext, card } from "./card.js";

const MOST_PLAIN: number = 50;
/** A link unpacks this many at once. */
const PER_PACK: number = 250;

export function cardsPart(rows: readonly RegisteredShift[], context: CardContext): Html {
  const ranked = new Set([...overRows(rows), ...rows.toReversed()]);
  const plain = new Set([...ranked].slice(0, MOST_PLAIN));
  const others = rows.filter((row: RegisteredShift): boolean => !plain.has(row));
  const packs = Array.from({ length: Math.ceil(others.length / PER_PACK) }, (_: unknown, index: number): Html => {
    const own = others.slice(index * PER_PACK, (index + 1) * PER_PACK);
    const packed = gzipSync(joinCards(own.map((row: RegisteredShift): string => card(row, context).markup)), {
      level: 9,
    });
    return html`<div data-cards="${packed.toString("base64")}">${own.map(({ id }: RegisteredShift): Html => html`<div id="shift-${id}"></div>`)}</div>\n`;
  });
  return html`<div class="cards">
    <div>${[...plain].map((row: RegisteredShift): Html => html`<div id="shift-${row.id}">${card(row, context)}</div>\n`)}</div>${packs}</div>`;
}
