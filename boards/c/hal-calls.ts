// For each import of the module, the C function that checks its buffers and calls the port's function.
import type { Signature } from "../translate/translate.js";
import { cType, functionName, snakeCase } from "./names.js";
import type { Hal, HalFunction, Parameter } from "./read-hal.js";

export function halCalls({ functions }: Hal, imports: readonly Signature[]): string {
  const calls = imports.map((signature: Signature): string => {
    const declared = functions.find(({ name }: HalFunction): boolean => `hal_${name}` === signature.name);
    if (declared === undefined) throw new Error(`The module imports ${signature.name}, which hal/hal.ts lacks`);
    return defineCall(signature, declared);
  });
  return calls.join("\n");
}

function defineCall({ name, result }: Signature, declared: HalFunction): string {
  const parameters = declared.parameters.map((parameter: Parameter): string => `, u32 ${snakeCase(parameter.name)}`);
  const args = declared.parameters.map((parameter: Parameter, index: number) => argument(declared, parameter, index));
  const info = declared.parameters.find(({ type }: Parameter): boolean => type === "InfoFromBoard");
  const call = `${functionName(declared.name)}(${args.join(", ")});`;
  if (info && result !== "void") throw new Error(`${declared.name}() fills in a record, so it may return nothing`);
  const lines = [result === "void" ? call : `return (u32)${call}`];
  if (info) lines.push(`pass_board_info(meter, ${snakeCase(info.name)});`);
  return `static __attribute__((unused)) ${result} ${name}(wasm_instance* meter${parameters.join("")}) {
  ${lines.join("\n  ")}
}
`;
}

/** The functions that these call are in fieldbadge.c. */
function argument(declared: HalFunction, { name, type }: Parameter, index: number): string {
  const inC = cType(type, declared);
  if (type === "InfoFromBoard") return "&board_info";
  if (!inC.endsWith("*")) return `(${inC})${snakeCase(name)}`;
  const count = declared.parameters[index + 1];
  if (count?.type !== "i32") throw new Error(`In ${declared.name}(), the buffer ${name} needs its length after it`);
  const check = type === "FramesFromBoard" ? "checked_frames" : "wasm_bytes";
  return `${check}(meter, ${snakeCase(name)}, ${snakeCase(count.name)})`;
}
