// The declarations of hal/hal.ts and hal/constants.ts, each with its comments.
import { readFileSync } from "node:fs";
import { type ESTree, parseSync } from "vite";
import * as values from "../../hal/constants.js";
import { repositoryFile } from "../translate/paths.js";

export interface Named {
  readonly name: string;
  /** The comments between this and the declaration before it, as they are written. */
  readonly comments: string;
}

export interface Constant extends Named {
  readonly value: number;
}

export interface Enumeration extends Named {
  readonly members: readonly Constant[];
}

export interface Parameter {
  readonly name: string;
  readonly type: string;
}

export interface HalFunction extends Named {
  readonly parameters: readonly Parameter[];
  readonly result: string;
}

export interface Hal {
  readonly constants: readonly Constant[];
  readonly enumerations: readonly Enumeration[];
  readonly functions: readonly HalFunction[];
}

type Span = Pick<ESTree.Node, "start" | "end">;

export function readHal(): Hal {
  const read = (name: string): string => readFileSync(repositoryFile(`hal/${name}`), "utf8");
  return parseHal(read("constants.ts"), values, read("hal.ts"));
}

/** `exported` is what the constants' module exports, so that a value may be any expression. */
export function parseHal(constantsText: string, exported: object, functionsText: string): Hal {
  const constants: Constant[] = [];
  const enumerations: Enumeration[] = [];
  const functions: HalFunction[] = [];
  for (const text of [constantsText, functionsText]) {
    const textOf = (node: Span | null | undefined): string => (node ? text.slice(node.start, node.end) : "");
    const { program, errors } = parseSync("hal.ts", text);
    if (errors[0]) throw new Error(`The HAL does not parse: ${errors[0].message}`);
    // The comment at the head of a file is about the module, and ends at the first empty line.
    const headEnd = text.startsWith("//") ? text.indexOf("\n\n") : 0;
    for (const [statement, comments] of withComments(text, headEnd, program.body)) {
      const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
      if (node?.type === "VariableDeclaration") {
        for (const name of node.declarations.map(({ id }) => (id.type === "Identifier" ? id.name : textOf(id)))) {
          constants.push({ name, comments, value: numberIn(exported, name) });
        }
      } else if (node?.type === "TSEnumDeclaration") {
        const { name } = node.id;
        const members = withComments(text, node.body.start, node.body.members).map(([{ id }, comments]): Constant => {
          return { name: textOf(id), comments, value: numberIn(Reflect.get(exported, name), textOf(id)) };
        });
        enumerations.push({ name, comments, members });
      } else if (node?.type === "TSDeclareFunction") {
        const parameters = node.params.map((parameter: Span): Parameter => {
          const [name = "", type = ""] = textOf(parameter).split(/:\s*/);
          return { name, type };
        });
        functions.push({
          name: textOf(node.id),
          comments,
          parameters,
          result: textOf(node.returnType?.typeAnnotation),
        });
      } else if (node?.type !== "TSTypeAliasDeclaration") {
        throw new Error(`The HAL's header in C has no form for this: ${textOf(statement)}`);
      }
    }
  }
  return { constants, enumerations, functions };
}

function withComments<Node extends Span>(text: string, start: number, nodes: readonly Node[]): [Node, string][] {
  return nodes.map((node: Node, index: number): [Node, string] => {
    const between = text.slice(nodes[index - 1]?.end ?? start, node.start);
    return [node, between.replace(/^[{,]?[ ]*\n?/, "").replace(/ +$/, "")];
  });
}

function numberIn(holder: object, name: string): number {
  const value: unknown = Reflect.get(holder, name);
  if (typeof value !== "number" || !Number.isInteger(value)) throw new Error(`The HAL's ${name} is not a whole number`);
  return value;
}
