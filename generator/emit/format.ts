import { format as formatTypeScript } from '@wasm-fmt/biome_fmt';
import { layOutCpp } from './cpp/layout.js';
import type { Files } from './output.js';

const WIDTH = 110;

/** Biome gives Prettier's layout in a third of the time. */
const TYPESCRIPT_STYLE = {
  indentStyle: 'space',
  indentWidth: 2,
  lineWidth: WIDTH,
  quoteStyle: 'single',
} as const;

/** Emitters write code without a thought for layout. It is formatted once, here. */
export function formatted(files: Files): Files {
  return new Map(
    [...files].map(([file, code]) => [
      file,
      file.endsWith('.ts')
        ? formatTypeScript(code, file, TYPESCRIPT_STYLE)
        : file.endsWith('.json')
          ? code
          : layOutCpp(code, WIDTH),
    ]),
  );
}
