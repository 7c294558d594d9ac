// Runs JavaScript as a stand-in for Espruino: it refuses syntax outside a subset that Espruino has,
// and counts statements.
import esprima, { type SyntaxNode } from "esprima";
import { Violation } from "./violation.js";

const COUNTER_NAME: string = "$statement";

/** Left out, among others: destructuring, default and rest parameters, spread, labels, `async` and generators. */
const EXPRESSIONS: readonly string[] = [
  ...["Array", "ArrowFunction", "Assignment", "Binary", "Call", "Conditional", "Function", "Logical", "Member"],
  ...["New", "Object", "Unary", "Update"],
];
const STATEMENTS: readonly string[] = ["Block", "Empty", "Expression", "For", "If", "Return", "Throw", "Try"];
const ALLOWED: ReadonlySet<string> = new Set([
  ...EXPRESSIONS.map((name: string): string => `${name}Expression`),
  ...STATEMENTS.map((name: string): string => `${name}Statement`),
  ...["Program", "FunctionDeclaration", "VariableDeclaration", "VariableDeclarator", "CatchClause", "Property"],
  ...["Identifier", "Literal", "TemplateLiteral", "TemplateElement"],
]);

interface Insertion {
  readonly at: number;
  readonly text: string;
}

/** Every name that the source does not declare is looked up in `scope`, and nowhere else. */
export function runScript(source: string, scope: object, beforeStatement: () => void): void {
  const sealed = new Proxy(scope, {
    has: (_: object, name: string | symbol): boolean => name !== COUNTER_NAME,
    get(target: object, name: string | symbol): unknown {
      if (typeof name === "string" && !(name in target)) throw new ReferenceError(`"${name}" is not defined`);
      return Reflect.get(target, name);
    },
  });
  new Function("scope", COUNTER_NAME, `with (scope) {${countStatements(source)}\n}`)(sealed, beforeStatement);
}

function countStatements(source: string): string {
  const insertions: Insertion[] = [];
  visit(esprima.parseScript(source, { range: true }), insertions);
  insertions.sort((a: Insertion, b: Insertion): number => a.at - b.at);
  const pieces = insertions.map(
    ({ at, text }: Insertion, index: number): string => source.slice(insertions[index - 1]?.at ?? 0, at) + text,
  );
  return pieces.join("") + source.slice(insertions.at(-1)?.at ?? 0);
}

function visit(node: SyntaxNode, insertions: Insertion[], parent?: SyntaxNode): void {
  if (!ALLOWED.has(node.type) || node.async || node.generator || node.operator === "**") {
    throw new Violation(`Espruino's subset has no ${node.type} such as the one at ${node.range[0]}`);
  }
  const [before, after] = counterAround(node, parent);
  if (before) insertions.push({ at: node.range[0], text: before });
  if (node.type === "FunctionDeclaration") refuseHoisting(node, parent);
  for (const child of childrenOf(node)) visit(child, insertions, node);
  if (after) insertions.push({ at: node.range[1], text: after });
}

/** A statement counts each time that it runs, and so do a loop's test and the body of a short arrow function. */
function counterAround(node: SyntaxNode, parent: SyntaxNode | undefined): readonly [string, string] {
  const count = `${COUNTER_NAME}()`;
  const isLoopTest = parent?.type === "ForStatement" && parent.test === node;
  const isArrowBody = parent?.expression === true && parent.body === node;
  if (isLoopTest || isArrowBody) return [`(${count},`, ")"];
  if (!/Statement$|^VariableDeclaration$/.test(node.type) || node.type === "BlockStatement") return ["", ""];
  if (parent?.init === node) return ["", ""];
  return Array.isArray(parent?.body) ? [`${count};`, ""] : [`{${count};`, "}"];
}

/** Espruino defines a function when it reaches it, so no statement before that may use it directly. */
function refuseHoisting(declaration: SyntaxNode, block: SyntaxNode | undefined): void {
  const { name } = declaration.id ?? {};
  const uses = (node: SyntaxNode): boolean =>
    !node.type.includes("Function") && (node.name === name || childrenOf(node).some(uses));
  const earlier = (block ? childrenOf(block) : []).filter(
    ({ range }: SyntaxNode): boolean => range[1] <= declaration.range[0],
  );
  if (earlier.some(uses)) throw new Violation(`Espruino does not hoist the function ${name}`);
}

function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const isNode = (value: unknown): value is SyntaxNode =>
    typeof value === "object" && value !== null && "type" in value;
  return Object.values(node).flat().filter(isNode);
}
