// No finished record is lost, and a restart takes no more than the open interval.
import { recordsOf } from "../../../host/log/spans.js";
import { unpack } from "../../../host/log/unpack.js";
import { FLASH_RETRY_MS } from "../play/run.js";

/** An interval that has just closed may wait for two erases, and the records that open a sector. */
const WRITE_MS = 1500;
/** After a start, the log first reads each sector's header and writes the session's opening. */
const OPENING_POLLS = 100;

function* downloadsHoldAll({ ledger }) {
  const saved = new Map();
  for (const { name, bytes, from, owedBefore, atMs } of ledger.downloads) {
    for (const record of recordsOf(unpack(name, bytes).spans)) saved.set(record.position, record.bytes);
    const isLost = ({ position, bytes }) =>
      position >= from &&
      position < owedBefore &&
      !(saved.has(position) && Buffer.compare(saved.get(position), bytes) === 0);
    const lost = ledger.finished.filter(isLost);
    if (lost.length > 0)
      yield { atMs, text: `no download holds ${lost.length} finished records, from ${lost[0].position}` };
  }
}

function* logKeepsUp({ plan, looks }, session) {
  const { startMs, endMs, stoppedAtMs, loggedUntilMs, flashTroubleMs } = session;
  const untilMs = Math.min(endMs, stoppedAtMs);
  if (untilMs < flashTroubleMs + FLASH_RETRY_MS + WRITE_MS) return;
  if (untilMs < startMs + WRITE_MS + (plan.sectors + OPENING_POLLS) * plan.hardware.blockMs) return;
  const last = looks.findLast((look) => look.session === session && look.atMs < untilMs - WRITE_MS);
  const isFast = last !== undefined && last.readout.level !== "clear" && last.atMs > loggedUntilMs;
  const possible = [...(last?.settings ?? []), ...session.settingsAtEnd];
  const openMs = 1000 * Math.max(...possible.map((settings) => (isFast ? settings.fastLogS : settings.quietLogS)));
  if (untilMs - loggedUntilMs > (session.hasSwitchedOff ? 0 : openMs) + WRITE_MS) {
    yield { atMs: untilMs, text: `the session's last ${untilMs - loggedUntilMs} ms are not in the log` };
  }
}

/** The reader must make an interval of every finished one that it is given, or it is as good as lost. */
function* readerKeepsAll(run, log) {
  for (const { id, gaps, intervals } of log.sessions) {
    const session = run.sessions.findLast((each) => each.id === id);
    if (!session || run.ledger.hasForfeited) continue;
    for (const { fromS, toS } of gaps.filter((gap) => gap.fromS < intervals.at(-1)?.toS)) {
      yield { atMs: session.startMs + fromS * 1000, text: `the log that was read has a gap of ${toS - fromS} s` };
    }
  }
}

export function* records(run, log) {
  yield* downloadsHoldAll(run);
  for (const session of run.sessions) yield* logKeepsUp(run, session);
  yield* readerKeepsAll(run, log);
}
