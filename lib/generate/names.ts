/** "LogSpan" gives "LOG_SPAN". */
export const constantName = (name: string): string => name.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toUpperCase();

/** AssemblyScript for an enum. */
export function enumOf(name: string, members: readonly (readonly [string, number])[]): string {
  const values = members.map(([, value]): number => value);
  const twice = members.find(([, value], index): boolean => values.indexOf(value) !== index);
  if (twice) throw new Error(`${name}.${twice[0]} has the code of another`);
  return `export enum ${name} {\n${members.map(([member, value]): string => `  ${member} = ${value},\n`).join("")}}\n`;
}
