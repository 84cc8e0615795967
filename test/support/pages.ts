import { Diagnostics } from '../../generator/diagnostics.js';
import { builtInHeaders } from '../../generator/headers/cache.js';
import { modelPages } from '../../generator/model/read-ir.js';
import { decode } from '../../generator/read/decode.js';
import { recogniseText } from '../../generator/read/read-page.js';
import { type Expr, argsOf, pathOf } from '../../generator/rules/expr.js';

const headers = builtInHeaders();

/** A page in the sdk-api format. `uid` is as in `NF:d3d11.IThing.Method`. */
export function page(uid: string, body: string, matter = '') {
  return `---\nUID: ${uid}\nreq.header: ${uid.split(/[:.]/)[1]}.h\n${matter}---\n\n## -description\n\nDoes a thing.\n\n${body}\n`;
}

/** Parameters or fields, each as its heading, its type if any, and its text. */
export function entries(
  marker: 'param' | 'field',
  ...list: [heading: string, type?: string, text?: string][]
) {
  return list
    .map(
      ([heading, type, text = 'Something.']) =>
        `### -${marker} ${heading}\n\n${type ? `Type: ${type}\n\n` : ''}${text}\n`,
    )
    .join('\n');
}

export function model(content: string | Buffer) {
  const diagnostics = new Diagnostics();
  const found = diagnostics.attempt(() => recogniseText(decode(Buffer.from(content)), 'page.md')?.read());
  const [symbol] = modelPages(found ? [found] : [], headers, diagnostics);
  return { symbol, diagnostics: diagnostics.all };
}

export const withoutPositions = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (key, inner) => (key === 'at' || key === 'sources' ? undefined : inner)));

/** An expression in short, without the prefix of its constants. */
export function brief(expr: Expr): string {
  if (expr.op === 'value') return String(expr.value);
  const name = pathOf(expr)?.join('.') ?? ('name' in expr ? expr.name.replace(/^D3D1\d_/, '') : expr.op);
  return pathOf(expr) || !('args' in expr)
    ? name.replace('this.', '')
    : `${name}(${argsOf(expr).map(brief).join(', ')})`;
}
