// The module's exports.
export * from "./engine/exports";
export { meterMemoryBytes, meterPoll, meterStart } from "./meter/meter";
export * from "./meter/simulation";
export { strongerCode as meterStrongerCode } from "./sensor/law";
export { standardRules } from "./standards/catalog";
export { tableEnergy, tableFromHz, tableLevel, tableShapedLevel, tableToHz } from "./standards/queries";
