import { build, type Plugin } from "vite";
import * as hal from "../../hal/constants.js";
import { repositoryFile } from "../translate/paths.js";
import * as layout from "./layout.js";

const CONSTANTS: Readonly<Record<string, unknown>> = { ...hal, ...layout };

/** The bundler leaves another file's enum as an object, which Espruino would search on every use. */
const INLINE_ENUMS: Plugin = {
  name: "inline-enums",
  enforce: "pre",
  transform: (source: string): string =>
    source.replace(/\b([A-Z][a-z\d]\w*)\.(\w+)/g, (whole: string, name: string, member: string): string =>
      String(Reflect.get(Object(CONSTANTS[name]), member) ?? whole),
    ),
};

/**
 * One of the TypeScript scripts as a single piece of JavaScript for Espruino. The interpreter reads the source afresh
 * each time that it runs it, so short names and no spaces make it faster. The statements stay as they were written.
 */
export async function bundleScript(name: "loader" | "meter"): Promise<string> {
  const result = await build({
    configFile: false,
    logLevel: "error",
    publicDir: false,
    plugins: [INLINE_ENUMS],
    build: {
      write: false,
      target: "es2016",
      minify: false,
      rolldownOptions: {
        input: repositoryFile(`boards/joltjs/script/${name}.ts`),
        checks: { eval: false },
        optimization: { inlineConst: { mode: "all" } },
        output: {
          format: "iife",
          strict: false,
          minify: { compress: false, mangle: true, codegen: { removeWhitespace: true } },
        },
      },
    },
  });
  const chunk = "output" in result ? result.output[0] : undefined;
  if (!chunk) throw new Error(`Vite gave no code for the ${name} script`);
  return chunk.code.trim();
}
