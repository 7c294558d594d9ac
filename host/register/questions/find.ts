export type { Filter } from "./filter.js";
