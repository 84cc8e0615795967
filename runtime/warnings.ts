const given = new Set<string>();

/** Warns of each `kind` of mistake once, since it is often made in every frame. */
export function warnOnce(kind: string, message: string): void {
  if (given.has(kind)) return;
  given.add(kind);
  process.emitWarning(message);
}
