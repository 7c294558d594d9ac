// The TypeScript type of a declared record's values. The package's own types come from here, so this imports nothing.

interface Declared {
  readonly fields: object;
}

/** A choice is its name, or the one code that it allows beyond its names. */
type ValueOf<Field> = Field extends { choices: readonly (infer Name)[] }
  ? Name | (Field extends { also: number } ? number : never)
  : Field extends { type: "text" }
    ? string
    : Field extends { type: "list"; of: infer Entry }
      ? (Entry extends Declared ? ValuesOf<Entry> : number)[]
      : number;

/** A value for each field but the version, which the encoder sets and the decoder checks. */
export type ValuesOf<Record extends Declared> = {
  -readonly [Name in keyof Record["fields"] as Exclude<Name, "version">]: ValueOf<Record["fields"][Name]>;
};
