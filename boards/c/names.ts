// How the HAL's names and types are written in C.
import { upperSnakeCase } from "../translate/constants-header.js";
import type { HalFunction } from "./read-hal.js";

/** The enum of byte offsets that C sees as a struct. */
export const BOARD_INFO: string = "BoardInfo";

export const snakeCase = (name: string): string => upperSnakeCase(name).toLowerCase();
export const functionName = (name: string): string => `fieldbadge_hal_${snakeCase(name)}`;
export const typeName = (name: string): string => `fieldbadge_${snakeCase(name)}`;
export const constantName = (name: string): string => `FIELDBADGE_${name}`;
export const memberName = (enumeration: string, member: string): string =>
  constantName(upperSnakeCase(enumeration + member));

const C_TYPES: Readonly<Record<string, string>> = {
  void: "void",
  bool: "bool",
  i32: "int32_t",
  u32: "uint32_t",
  BytesToBoard: "const uint8_t*",
  BytesFromBoard: "uint8_t*",
  FramesFromBoard: "uint16_t*",
  InfoFromBoard: `${typeName(BOARD_INFO)}*`,
};

export function cType(type: string, { name }: HalFunction): string {
  const known = C_TYPES[type];
  if (known === undefined) {
    throw new Error(`${name}() in hal/hal.ts uses ${type}. C has a form only for ${Object.keys(C_TYPES).join(", ")}`);
  }
  return known;
}
