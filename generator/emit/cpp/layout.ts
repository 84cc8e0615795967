const INDENT = '  ';
const CONTINUATION = INDENT.repeat(2);

/** Where a line may be broken, with how deep in brackets each place is. Nothing inside a string is one. */
function breaksIn(line: string): { offset: number; depth: number }[] {
  let depth = 0;
  return [...line.matchAll(/"[^"]*"|->|[(){}<>]|, |\b: | = |(?<=\)) (?=: |field)/g)].flatMap(
    ({ 0: token, index }) => {
      if (/^[({<]$/.test(token)) depth++;
      else if (/^[)}>]$/.test(token)) depth--;
      return token.endsWith(' ') ? [{ offset: index + token.length, depth }] : [];
    },
  );
}

/** Breaks at the last of the outermost places that fit. */
function wrapped(line: string, margin: string, width: number, nextMargin = margin + CONTINUATION): string[] {
  const room = width - margin.length;
  const fitting = line.length > room ? breaksIn(line).filter(({ offset }) => offset - 1 <= room) : [];
  const outermost = Math.min(...fitting.map(({ depth }) => depth));
  const { offset } = fitting.findLast(({ depth }) => depth === outermost) ?? {};
  if (offset === undefined) return [margin + line];
  return [margin + line.slice(0, offset - 1), ...wrapped(line.slice(offset), nextMargin, width, nextMargin)];
}

/** Indents and wraps C++ that has one statement a line. clang-format would take a sixth of the generator's time. */
export function layOutCpp(code: string, width: number): string {
  let depth = 0;
  const lines = code.split('\n').flatMap((line) => {
    if (line === '' || /^(?:#|\/\/|namespace |\} {2}\/\/ namespace)/.test(line)) return [line];
    if (line.startsWith('}')) depth--;
    const margin = INDENT.repeat(depth);
    if (line.endsWith('{')) depth++;
    return wrapped(line, margin, width);
  });
  return lines.join('\n');
}
