// Every small fault that can be made in one source file, found in its syntax tree.
import { createHash } from "node:crypto";
import { parseSync } from "vite";

interface Edit {
  operator: string;
  start: number;
  end: number;
  replacement: string;
}

export interface Fault extends Edit {
  /** It stays the same while the file's path and the text of the fault's line do. */
  id: string;
  file: string;
  line: number;
  /** The line, with `[old → new]` in it. */
  change: string;
}

const SWAPS = {
  boundary: { "<": "<=", "<=": "<", ">": ">=", ">=": ">" },
  comparison: { "<": ">=", "<=": ">", ">": "<=", ">=": "<", "===": "!==", "!==": "===", "==": "!=", "!=": "==" },
  arithmetic: { "+": "-", "-": "+", "*": "/", "/": "*", "%": "/", "+=": "-=", "-=": "+=", "*=": "/=", "/=": "*=" },
  bits: { "&": "|", "|": "&", "^": "|", "<<": ">>", ">>": "<<", ">>>": "<<", "&=": "|=", "|=": "&=", "^=": "|=" },
  logic: { "&&": "||", "||": "&&", "&&=": "||=", "||=": "&&=" },
};
const OPPOSITES = new Map(
  Object.entries({ min: "max", floor: "ceil", some: "every" }).flatMap((pair) => [pair, pair.toReversed()]),
);

const edit = (operator, { start, end }, replacement): Edit => ({ operator, start, end, replacement });
const isText = (node) => node.type === "TemplateLiteral" || typeof node.value === "string";
const isCallOf = (node, name) => node.type === "CallExpression" && node.callee.name === name;
const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;
const blank = (text) => " ".repeat(text.length);

function swapOperator({ left, right, operator }, text: string): Edit[] {
  if (operator.startsWith("+") && (isText(left) || isText(right))) return [];
  const start = left.end + text.slice(left.end, right.start).replace(COMMENT, blank).indexOf(operator);
  return Object.entries(SWAPS)
    .filter(([, swaps]) => operator in swaps)
    .map(([name, swaps]) => edit(name, { start, end: start + operator.length }, swaps[operator]));
}

function changeConstant(node): Edit[] {
  if (typeof node.value === "boolean") return [edit("constant", node, String(!node.value))];
  if (typeof node.value !== "number" && typeof node.value !== "bigint") return [];
  const digits = node.raw.replace(/_|n$/g, "");
  if (!/^(0[xbo][\da-f]+|\d+)$/i.test(digits)) return [edit("constant", node, String(node.value * 2 || 1))];
  // The firmware's 64-bit constants have more digits than a number keeps.
  const value = BigInt(digits);
  const write = (other) =>
    (/^0x/.test(digits) ? `0x${other.toString(16)}` : other) + (node.raw.endsWith("n") ? "n" : "");
  return [value + 1n, value - 1n].filter((other) => other >= 0n).map((other) => edit("constant", node, write(other)));
}

function forceCondition({ test }): Edit[] {
  return ["true", "false"].map((value) => edit("condition", test, value));
}

function removeStatement(node): Edit[] {
  const done = node.expression.type === "AwaitExpression" ? node.expression.argument : node.expression;
  const isStore = /^(Assignment|Update)Expression$/.test(done.type) || isCallOf(done, "store");
  if (!isStore && (done.type !== "CallExpression" || done.callee.type === "Super")) return [];
  return [edit(isStore ? "store" : "call", node, "{}")];
}

const EDITS = {
  BinaryExpression: swapOperator,
  LogicalExpression: swapOperator,
  AssignmentExpression: swapOperator,
  Literal: changeConstant,
  IfStatement: forceCondition,
  ConditionalExpression: forceCondition,
  ExpressionStatement: removeStatement,
  UpdateExpression({ prefix, start, end, operator }) {
    const at = prefix ? start : end - operator.length;
    return [edit("arithmetic", { start: at, end: at + operator.length }, operator === "++" ? "--" : "++")];
  },
  UnaryExpression: ({ operator, start }) =>
    "!-~".includes(operator) ? [edit("sign", { start, end: start + 1 }, "")] : [],
  CallExpression({ callee }) {
    const name = callee.type === "MemberExpression" && !callee.computed ? callee.property : callee;
    return OPPOSITES.has(name.name) ? [edit("opposite", name, OPPOSITES.get(name.name))] : [];
  },
};

/** Types do not run, and the shipped firmware has no assertions. */
function isNeverRun(node): boolean {
  return (
    node.type === "TSLiteralType" || isCallOf(node.type === "ExpressionStatement" ? node.expression : node, "assert")
  );
}

function editsIn(node, text: string): Edit[] {
  if (typeof node !== "object" || node === null || isNeverRun(node)) return [];
  return [...(EDITS[node.type]?.(node, text) ?? []), ...Object.values(node).flatMap((child) => editsIn(child, text))];
}

export function faultsIn(file: string, text: string): Fault[] {
  // But for its decorators on functions and variables, AssemblyScript is TypeScript.
  const { program, errors } = parseSync(file, text.replace(/(?<=^\s*)(@\w+(\(.*?\))? ?)+/gm, blank));
  if (errors[0]) throw new Error(`${file} does not parse: ${errors[0].message}`);
  const edits = editsIn(program, text)
    .filter(({ start, end, replacement }) => text.slice(start, end) !== replacement)
    .sort((a, b) => a.start - b.start);
  const repeats = new Map();
  return edits.map((found) => {
    const change = describeChange(text, found);
    const key = `${file}\n${change}`;
    repeats.set(key, (repeats.get(key) ?? 0) + 1);
    const id = digest(`${key}\n${repeats.get(key)}`).slice(0, 10);
    return { ...found, id, file, line: text.slice(0, found.start).split("\n").length, change };
  });
}

const CONTEXT_CHARACTERS = 48;

function describeChange(text: string, { start, end, replacement }: Edit): string {
  const before = text.slice(text.lastIndexOf("\n", start - 1) + 1, start).trimStart();
  const [after] = text.slice(end).split("\n", 1);
  const lead = before.length > CONTEXT_CHARACTERS ? `…${before.slice(-CONTEXT_CHARACTERS)}` : before;
  const tail = after.length > CONTEXT_CHARACTERS ? `${after.slice(0, CONTEXT_CHARACTERS)}…` : after;
  return `${lead}[${text.slice(start, end).replace(/\s+/g, " ")} → ${replacement}]${tail}`;
}

const digest = (text: string) => createHash("sha256").update(text).digest("hex");

export function planted(text: string, { start, end, replacement }: Fault): string {
  // The spaces keep the new text from joining its neighbours, as `a+-b` would in `a--b`.
  return `${text.slice(0, start)} ${replacement} ${text.slice(end)}`;
}

/** Each fault's place in the draw depends on the seed and its id alone, so an edit elsewhere leaves the rest of a sample. */
export function sample(faults: Fault[], seed: number, count: number): Fault[] {
  const places = new Map(faults.map((fault) => [fault, digest(`${seed} ${fault.id}`)]));
  const drawn = new Set(faults.toSorted((a, b) => (places.get(a) < places.get(b) ? -1 : 1)).slice(0, count));
  return faults.filter((fault) => drawn.has(fault));
}
