/** A spread gives every object a shape of its own in V8, which slows each read of a field. The copies share one. */
export function frozen<Fields extends object>(fields: Fields): Readonly<Fields> {
  return Object.freeze(Object.assign({}, fields));
}

/** The fields that are not undefined. */
export function given<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
