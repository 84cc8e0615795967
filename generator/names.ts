import { distance } from 'fastest-levenshtein';

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

/** The lower-case words of an identifier: `pCPUAccessFlags` gives `p`, `cpu`, `access`, `flags`. */
export function wordsOf(identifier: string): string[] {
  return identifier
    .replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter(Boolean);
}

/** A parameter's name as a JavaScript key: `ppDevice` is `device`, `CPUAccess` is `cpuAccess`. */
export function keyOf(parameter: string): string {
  return parameter
    .replace(/^p+v?(?=[A-Z])/, '')
    .replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
}

/** Equal for names that differ only in convention, such as `pReadRange` and `read_range`. */
export function looseName(name: string): string {
  return keyOf(name).replaceAll('_', '').toLowerCase();
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Splits `Interface.Method`. A function has no owner. */
export function splitName(name: string): { owner?: string; member: string } {
  const [first = '', second] = name.split('.');
  return second === undefined ? { member: first } : { owner: first, member: second };
}

/** A sentence to append to an error about an unknown name, or nothing when no candidate is close. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const [best] = [...candidates]
    .map((candidate) => ({ candidate, gap: distance(name.toLowerCase(), candidate.toLowerCase()) }))
    .sort((a, b) => a.gap - b.gap);
  return best && best.gap <= Math.max(2, name.length / 4) ? ` Did you mean ${best.candidate}?` : '';
}
