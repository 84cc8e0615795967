import { format as formatCpp } from '@wasm-fmt/clang-format';
import { format as formatTypeScript } from 'prettier';
import type { Files } from './output.js';

const WIDTH = 110;
const CPP_STYLE = JSON.stringify({
  BasedOnStyle: 'Google',
  ColumnLimit: WIDTH,
  SortIncludes: 'Never',
  DerivePointerAlignment: false,
  BreakStringLiterals: false,
});

/** Emitters write code without a thought for layout. It is formatted once, here. */
export async function formatted(files: Files): Promise<Files> {
  const result: Files = new Map();
  for (const [file, code] of files) {
    const isTypeScript = file.endsWith('.ts');
    result.set(
      file,
      isTypeScript
        ? await formatTypeScript(code, { parser: 'babel-ts', singleQuote: true, printWidth: WIDTH })
        : formatCpp(code, 'file.cc', CPP_STYLE),
    );
  }
  return result;
}
