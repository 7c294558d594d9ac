import { DuckDBInstance } from "@duckdb/node-api";
import { expect, it, onTestFinished } from "vitest";
import { scratchFolder } from "../support/cli.js";
import { checkAnswers, checkStarts, checkTypes, growSample, manualQueries, REGISTER, TABLES } from "./sample.js";

const TYPES = {
  STRING: "VARCHAR",
  DOUBLE: "DOUBLE",
  INT32: "INTEGER",
  BOOLEAN: "BOOLEAN",
  TIMESTAMP: "TIMESTAMP WITH TIME ZONE",
};

const tableOf = (name) => `read_parquet('${REGISTER}/tables/${name}/*/*.parquet', hive_partitioning = true)`;

it("DuckDB reads a register's folder as it is, and the manual's queries give the maxima of `register shifts`", async () => {
  const folder = scratchFolder();
  const instance = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false", threads: "1" });
  const connection = await instance.connect();
  onTestFinished(() => {
    connection.closeSync();
    instance.closeSync();
  });
  await connection.run(`SET file_search_path = '${folder}'`);
  const ask = async (query) => (await connection.runAndReadAll(query)).getRowObjects();
  const queries = manualQueries("DuckDB");

  const counts = [];
  for await (const shifts of growSample(folder)) {
    checkAnswers(shifts, { ofShifts: await ask(queries.ofShifts), ofIntervals: await ask(queries.ofIntervals) });
    const starts = `SELECT shift_id AS id, epoch_ms(start_time)::DOUBLE AS start_ms FROM ${tableOf("shifts")}`;
    checkStarts(shifts, await ask(starts));
    const types = {};
    for (const table of Object.keys(TABLES)) {
      const columns = await ask(`DESCRIBE FROM ${tableOf(table)}`);
      types[table] = Object.fromEntries(columns.map(({ column_name, column_type }) => [column_name, column_type]));
    }
    checkTypes(types, TYPES);
    counts.push(shifts.length);
  }
  // Four wearers on two days, one handover, the two undated shifts and the export.
  expect(counts).toEqual([4, 12]);
});
