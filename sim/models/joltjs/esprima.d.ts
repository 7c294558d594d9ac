declare module "esprima" {
  export interface SyntaxNode {
    readonly type: string;
    readonly range: readonly [number, number];
    readonly name?: string;
    readonly operator?: string;
    readonly async?: boolean;
    readonly generator?: boolean;
    /** True on an arrow function whose body is an expression. */
    readonly expression?: SyntaxNode | boolean;
    readonly id?: SyntaxNode;
    readonly init?: SyntaxNode;
    readonly test?: SyntaxNode;
    readonly body?: SyntaxNode | readonly SyntaxNode[];
  }
  const esprima: { parseScript(source: string, options: { range: true }): SyntaxNode };
  export default esprima;
}
