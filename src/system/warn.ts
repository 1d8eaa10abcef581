const justSaid = new Set<string>();

/** A warning on standard error. A loop that would repeat it says it once. */
export function warn(message: string): void {
  if (justSaid.has(message)) return;
  if (justSaid.size === 0) setImmediate(() => justSaid.clear()).unref();
  justSaid.add(message);
  console.warn(message);
}
