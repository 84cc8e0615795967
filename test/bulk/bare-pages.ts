import { builtInHeaders } from '../../generator/headers/cache.js';

const PREFIXES = { struct: 'NS', method: 'NF', function: 'NF' };

/** A page for each method, function and struct of a header, which names its parts and says nothing of them. */
export function barePages(header: string): Record<string, string> {
  const headers = builtInHeaders();
  const folder = header.replace('.h', '');
  const pages = headers.symbolNames().flatMap((name) => {
    const declaration = headers.get(name);
    const prefix = PREFIXES[name.includes('.') ? 'method' : declaration.kind];
    if (!prefix || headers.headerOf(name) !== header || declaration?.spelling) return [];
    const parts =
      declaration?.fields?.map((field) => `### -field ${field.name}`) ??
      headers.signature(name).params.map(([, param], index) => `### -param ${param || `unnamed${index}`}`);
    const matter = `UID: ${prefix}:${folder}.${name}\nreq.header: ${header}\nreq.dll: ${folder}.dll`;
    return [[`${name}.md`, `---\n${matter}\n---\n\n## -description\n\n${parts.join('\n\n')}\n`]];
  });
  return Object.fromEntries(pages);
}
