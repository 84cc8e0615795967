import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { format } from '@wasm-fmt/clang-format';
import { report } from '../generator/cli/terminal.js';
import { startOf } from '../generator/diagnostics.js';
import { displayPath, inPackage } from '../generator/paths.js';

const FOLDERS = ['bench', 'native', 'test/proxy'];

/** The hand-written C++ files that clang-format would change, each with its new text. */
function misformatted(): [file: string, text: string][] {
  const style = readFileSync(inPackage('.clang-format'), 'utf8');
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(inPackage(folder)).map((name) => inPackage(folder, name)),
  );
  return files
    .filter((file) => /\.(?:cc|h)$/.test(file))
    .flatMap((file) => {
      const text = readFileSync(file, 'utf8');
      const wanted = format(text, 'file.cc', style);
      return wanted === text ? [] : [[file, wanted]];
    });
}

export function formatCpp(): void {
  for (const [file, text] of misformatted()) writeFileSync(file, text);
}

export function checkCppFormat(): number {
  const files = misformatted().map(([file]) => displayPath(file));
  report(
    files.map((file) => ({
      severity: 'error',
      at: startOf(file),
      message: 'Not formatted. Run: npm run format',
    })),
  );
  return files.length > 0 ? 1 : 0;
}
