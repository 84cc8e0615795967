const globs = new Map<string, RegExp>();

/** Matches a name against a pattern in which `*` stands for anything. */
export function matchesGlob(pattern: string, name: string): boolean {
  if (!pattern.includes('*')) return pattern === name;
  const glob =
    globs.get(pattern) ?? new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')}$`);
  globs.set(pattern, glob);
  return glob.test(name);
}
