import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { sortedBy } from '../collections.js';
import { UserError, startOf } from '../diagnostics.js';

export const FACTS_VERSION = 1;

const signature = z.object({
  returns: z.string(),
  /** Type, then name and annotation where the header gives them. */
  params: z.array(z.tuple([z.string(), z.string().optional(), z.string().optional()])),
});
const field = z.object({
  name: z.string(),
  type: z.string(),
  union: z.number().optional(),
  arm: z.number().optional(),
  bits: z.number().optional(),
  annotation: z.string().optional(),
  /** Set on a field whose type or place the other properties cannot describe. */
  opaque: z.boolean().optional(),
});
const header = z.string();
const declaration = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('constant'), header, value: z.number() }),
  z.object({ kind: z.literal('alias'), header, type: z.string() }),
  z.object({
    kind: z.literal('enum'),
    header,
    flags: z.boolean().optional(),
    members: z.record(z.string(), z.number()),
  }),
  z.object({ kind: z.literal('struct'), header, spelling: z.string().optional(), fields: z.array(field) }),
  z.object({
    kind: z.literal('interface'),
    header,
    base: z.string().optional(),
    id: z.string().optional(),
    methods: z.record(z.string(), signature),
  }),
  signature.extend({ kind: z.literal('function'), header, inline: z.boolean().optional() }),
]);
const headerFacts = z.object({
  version: z.literal(FACTS_VERSION),
  headers: z.array(header),
  /** For a header that came in through one of `headers`, which one. */
  includedBy: z.record(header, header).optional(),
  /** Of the files that were read. It tells whether a compiler has the same ones. */
  digest: z.string().optional(),
  declarations: z.record(z.string(), declaration),
});

export type Signature = z.infer<typeof signature>;
export type HeaderField = z.infer<typeof field>;
export type Declaration = z.infer<typeof declaration>;
/** What the C headers declare. Pages are held against it, and it fills their gaps. */
export type HeaderFacts = z.infer<typeof headerFacts>;

export function readFacts(file: string): HeaderFacts {
  try {
    return headerFacts.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : (error as Error).message;
    throw new UserError(`These are not header facts of version ${FACTS_VERSION}: ${cause}`, startOf(file));
  }
}

/** One declaration a line, so that a new compiler gives a readable diff. */
export function formatFacts({ declarations, ...head }: HeaderFacts): string {
  const lines = sortedBy(Object.entries(declarations), ([name]) => name).map(
    ([name, value]) => `${JSON.stringify(name)}:${JSON.stringify(value)}`,
  );
  return `${JSON.stringify(head).slice(0, -1)},"declarations":{\n${lines.join(',\n')}\n}}\n`;
}
