/** The module with no board behind it, for the engine and the tables, which never call the HAL. */
export function instantiateWithoutBoard<Exports>(module: WebAssembly.Module): Exports {
  const hal: Record<string, () => never> = {};
  for (const { name } of WebAssembly.Module.imports(module)) {
    hal[name] = (): never => {
      throw new Error(`${name}() was called without a board`);
    };
  }
  return new WebAssembly.Instance(module, { hal }).exports as Exports;
}
