import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { writeAtomically } from '../atomic-write.js';
import { mustRun } from './process.js';

/** Writes the declarations of some entry files and all that they import into `folder`. */
export async function emitDeclarations(root: string, entries: string[], folder: string): Promise<void> {
  const require = createRequire(import.meta.url);
  const outDir = path.join(root, 'dist', folder);
  const options = {
    rootDir: root,
    outDir,
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    strict: true,
    skipLibCheck: true,
    target: 'es2023',
    module: 'nodenext',
    lib: 'es2023,esnext.disposable',
    types: 'node',
    typeRoots: path.dirname(path.dirname(require.resolve('@types/node/package.json'))),
  };
  const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]);
  rmSync(outDir, { recursive: true, force: true });
  // In a process of its own, so that the other steps of the build go on beside it.
  const command = [
    require.resolve('typescript/lib/tsc.js'),
    ...flags,
    ...entries.map((entry) => path.join(root, entry)),
  ];
  await mustRun('The declarations could not be written.', process.execPath, command);
  // CommonJS declarations serve `import` and `require` alike.
  writeAtomically(path.join(outDir, 'package.json'), '{ "type": "commonjs" }\n');
}
