// npm run check:spark. Spark reads a register's folder as it is, with the manual's queries. It stays on this computer.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageFile } from "../../lib/node/package-file.js";
import { checkAnswers, checkStarts, checkTypes, growSample, manualQueries, REGISTER, TABLES } from "./sample.js";

const TYPES = { STRING: "string", DOUBLE: "double", INT32: "int", BOOLEAN: "boolean", TIMESTAMP: "timestamp" };

const MISSING = `This needs a python3 with pyspark on the PATH, and Java. conda-forge has all three:

  micromamba create -y -n spark -c conda-forge pyspark openjdk=17
  micromamba run -n spark npm run check:spark`;

const tableOf = (name) => `parquet.\`${REGISTER}/tables/${name}\``;

const QUERIES = {
  ...manualQueries("Spark"),
  starts: `SELECT shift_id AS id, unix_millis(start_time) AS start_ms FROM ${tableOf("shifts")}`,
  ...Object.fromEntries(Object.keys(TABLES).map((table) => [table, `SELECT * FROM ${tableOf(table)}`])),
};

function askSpark(folder) {
  writeFileSync(join(folder, "queries.json"), JSON.stringify(QUERIES));
  execFileSync("python3", [packageFile("test/engines/spark.py"), "queries.json", "answers.json"], {
    cwd: folder,
    env: { ...process.env, SPARK_LOCAL_IP: "127.0.0.1", SPARK_LOCAL_HOSTNAME: "localhost", SPARK_LOCAL_DIRS: folder },
    stdio: ["ignore", "inherit", "inherit"],
  });
  return JSON.parse(readFileSync(join(folder, "answers.json"), "utf8"));
}

if (spawnSync("python3", ["-c", "import pyspark"]).status !== 0) {
  console.error(MISSING);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), "fieldbadge-spark-"));
try {
  for await (const shifts of growSample(folder)) {
    const { version, answers } = askSpark(folder);
    checkAnswers(shifts, { ofShifts: answers.ofShifts.rows, ofIntervals: answers.ofIntervals.rows });
    checkStarts(shifts, answers.starts.rows);
    checkTypes(Object.fromEntries(Object.keys(TABLES).map((table) => [table, answers[table].types])), TYPES);
    console.log(`Spark ${version} agrees on ${shifts.length} shifts and ${answers.intervals.rows.length} intervals`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
