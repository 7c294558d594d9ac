import { spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, it, onTestFinished } from "vitest";
import { Controls } from "../../../host/simulate/controls.js";
import { panelLines } from "../../../host/simulate/panel.js";
import { loadModule } from "../../../lib/node/load-module.js";
import { LiveMeter } from "../../../sim/live/live-meter.js";
import { VirtualBoard } from "../../../sim/models/virtual/virtual-board.js";
import { CLI_PATH, fieldbadge, scratchFile } from "../../support/cli.js";
import { hasProgram } from "../../support/needs.js";
import { readScreen } from "../../support/read-screen.js";

/** Reads braille back by Unicode's numbering of the dots: 1, 2, 3 and 7 down the left, and 4, 5, 6 and 8 down the right. */
function screenIn(lines) {
  const rows = lines.filter((line) => line.startsWith("│"));
  const pixels = new Uint8Array(128 * 64).map((_, at) => {
    const [x, y] = [at % 128, at >> 7];
    const dot = (x % 2 ? [4, 5, 6, 8] : [1, 2, 3, 7])[y % 4];
    return (Math.max(rows[y >> 2].charCodeAt(1 + (x >> 1)) - 0x2800, 0) >> (dot - 1)) & 1;
  });
  return readScreen({ pixels: () => pixels });
}

describe("simulate without a terminal", () => {
  it("tells the alarms of a trace and shows the last screen, with no escape codes", () => {
    // 45 W/m² is twice the level at 900 MHz.
    const trace = scratchFile("step.csv", "time_s,S 900MHz (W/m2)\n0,0\n5,45\n10,45\n");
    const { status, stdout } = fieldbadge(["simulate", trace]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^0:00:00 {2}clear\n0:00:05 {2}warning \(instant\)\n/);
    expect(stdout).not.toContain("\u001b");
    expect(screenIn(stdout.split("\n")).text).toMatch(/^WARNING \| 2[01]\d%/);
  });

  it("wakes the screen to show it", () => {
    const { stdout } = fieldbadge(["simulate", "--field", "20%", "--duration", "40"]);
    expect(screenIn(stdout.split("\n")).reading).toBe("21%");
  });

  it.each([
    [["missing.csv"], "missing.csv"],
    [["--speed", "0"], "--speed must be"],
    [["--field", "lots"], "is not a number"],
    [["--port", "70000"], "65535"],
    [["--standard", "eu-2013-35", "--population", "public"], "population"],
  ])("refuses %j with one message", (args, message) => {
    const { status, stdout, stderr } = fieldbadge(["simulate", ...args]);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toMatch(new RegExp(`^error: .*${message}.*\n$`));
  });
});

describe("the panel", () => {
  function panelAfter(keys, size = { columns: 80, rows: 24 }) {
    const live = new LiveMeter(new VirtualBoard(loadModule()));
    const controls = new Controls(live, { startsS: [], e: [], h: [], durationS: 0 });
    live.run(2000);
    for (const key of keys) controls.handle(key);
    const state = {
      title: "x".repeat(200),
      remark: "",
      activity: live.run(5000),
      reachedSpeed: 1,
      help: controls.help,
    };
    return panelLines(live, state, size).map(stripVTControlCharacters);
  }

  it.each([
    [80, 24],
    [144, 40],
  ])("fits %d × %d", (columns, rows) => {
    const lines = panelAfter(["o", "right", "right"], { columns, rows });
    expect(lines).toHaveLength(rows);
    expect(Math.max(...lines.map((line) => line.length))).toBe(columns);
    expect(lines.join("\n")).toMatch(/switched off[\s\S]*speed 5×/);
  });

  it("shows the field that the keys set, and the outputs", () => {
    const lines = panelAfter([...new Array(11).fill("up"), "down"]);
    expect(lines.join("\n")).toMatch(/● BUZZER[\s\S]*2700 Hz[\s\S]*● MOTOR[\s\S]*● LED[\s\S]*Field: 200 %/);
    expect(screenIn(lines).lines).toContain("WARNING");
  });

  it("holds B for search mode", () => {
    expect(screenIn(panelAfter(["s"])).lines).toContain("SEARCH MODE");
  });
});

it.skipIf(!hasProgram("socat")).each([
  ["q", "q"],
  ["Ctrl-C", "\u0003"],
])("takes over a real terminal, and gives it back on %s", async (_, key) => {
  const command = `EXEC:${process.execPath} ${CLI_PATH} simulate --duration 60,pty,setsid,ctty`;
  const child = spawn("socat", ["-", command], { env: { ...process.env, TERM: "xterm" } });
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text) => {
    if (!output.includes("BUZZER") && (output + text).includes("BUZZER")) child.stdin.write(key);
    output += text;
  });
  await once(child, "close");
  expect(output.startsWith("\u001b[?1049h")).toBe(true);
  expect(output.endsWith("\u001b[?25h\u001b[?1049l")).toBe(true);
  expect(output).not.toContain("0:00:59");
});
