/** A table of labels as the options of a SelectField. */
export const optionsOf = <Key extends string>(labels: Record<Key, string>): [Key, string][] =>
  Object.entries(labels) as [Key, string][];

/** Names that are their own labels. */
export const namedOptions = (names: readonly string[]): [string, string][] => names.map((name) => [name, name]);
