import { format as formatTypeScript } from '@wasm-fmt/biome_fmt';
import { format as formatCpp } from '@wasm-fmt/clang-format';
import type { Files } from './output.js';

const WIDTH = 110;
const CPP_STYLE = JSON.stringify({
  BasedOnStyle: 'Google',
  ColumnLimit: WIDTH,
  SortIncludes: 'Never',
  DerivePointerAlignment: false,
  BreakStringLiterals: false,
});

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
          : formatCpp(code, 'file.cc', CPP_STYLE),
    ]),
  );
}
