import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { format } from '@wasm-fmt/biome_fmt';
import { writeAtomically } from '../atomic-write.js';
import { inCache } from '../paths.js';
import { digest } from '../toolchain/digest.js';
import { layOutCpp } from './cpp/layout.js';
import type { Files } from './output.js';

const WIDTH = 110;

/** Biome gives Prettier's layout in a third of the time. */
const STYLE = { indentStyle: 'space', indentWidth: 2, lineWidth: WIDTH, quoteStyle: 'single' } as const;
const BIOME = path.dirname(createRequire(import.meta.url).resolve('@wasm-fmt/biome_fmt'));
const FORMATTER = digest(readFileSync(path.join(BIOME, 'package.json')), JSON.stringify(STYLE));

/** Formatting is a quarter of a run, and most files are as in the last one. They are kept beside the compiler's. */
function formatTypeScript(code: string, file: string): string {
  const kept = inCache('objects', `${digest(FORMATTER, code)}.ts`);
  try {
    return readFileSync(kept, 'utf8');
  } catch {
    const text = format(code, file, STYLE);
    try {
      writeAtomically(kept, text);
    } catch {
      // A cache that cannot be written costs only time.
    }
    return text;
  }
}

/** Emitters write code without a thought for layout. It is formatted once, here. */
export function formatted(files: Files): Files {
  const layOut = (file: string, code: string): string =>
    file.endsWith('.ts')
      ? formatTypeScript(code, file)
      : file.endsWith('.json')
        ? code
        : layOutCpp(code, WIDTH);
  return new Map([...files].map(([file, code]) => [file, layOut(file, code)]));
}
