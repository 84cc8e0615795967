import { writeAtomically } from '../generator/atomic-write.js';
import { unique } from '../generator/collections.js';
import { loadConfig } from '../generator/dsl/load.js';
import { BUILT_IN_FACTS } from '../generator/headers/cache.js';
import { extractFacts } from '../generator/headers/extract.js';
import { formatFacts } from '../generator/headers/facts.js';

/** The rest of Direct3D, and what its shared handles need, so that adding one of these needs no compiler. */
const FURTHER_HEADERS = [
  'd3d11sdklayers.h',
  'd3d11shader.h',
  'd3d12sdklayers.h',
  'd3d12shader.h',
  'd3dcompiler.h',
  'handleapi.h',
];
const FURTHER_MACROS = ['GENERIC_*'];

/** Rewrites the committed header facts from the compiler's headers. */
export async function rewriteHeaderFacts(): Promise<void> {
  const { parts } = await loadConfig();
  const headers = unique([...parts.flatMap((part) => part.headers), ...FURTHER_HEADERS]);
  const constants = [...parts.flatMap((part) => part.constants), ...FURTHER_MACROS];
  writeAtomically(BUILT_IN_FACTS, formatFacts(await extractFacts(headers, constants)));
}
