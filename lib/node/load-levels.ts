import { Levels } from "../core/levels.js";
import { loadModule } from "./load-module.js";

let levels: Levels | undefined;

/** The standards' tables in the built firmware. */
export function loadLevels(): Levels {
  levels ??= new Levels(loadModule());
  return levels;
}
