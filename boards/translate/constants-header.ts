/**
 * A C header from the exports of TypeScript modules, so that no number is typed twice.
 * `WATCHDOG_MS` keeps its name, and the enum member `StartCause.PowerOn` becomes `START_CAUSE_POWER_ON`.
 */
export function constantsHeader(...modules: readonly object[]): string {
  const lines = modules.flatMap(Object.entries).flatMap(([name, value]: [string, unknown]): string[] => {
    if (typeof value !== "object" || value === null) return [`#define ${name} ${JSON.stringify(value)}`];
    return Object.entries(value)
      .filter(([, number]): boolean => typeof number === "number")
      .map(([member, number]): string => `#define ${upperSnakeCase(name + member)} ${number}`);
  });
  return ["#pragma once", ...lines, ""].join("\n");
}

export function upperSnakeCase(name: string): string {
  return name.replace(/(?<=.)(?=[A-Z])/g, "_").toUpperCase();
}
