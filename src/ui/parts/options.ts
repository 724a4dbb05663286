/** A table of labels as the options of a SelectField. */
export const optionsOf = <Key extends string>(labels: Record<Key, string>): [Key, string][] =>
  Object.entries(labels) as [Key, string][];
