import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { UserError } from '../diagnostics.js';
import { writeAtomically } from '../atomic-write.js';

/** Writes the declarations of an entry file and all that it imports into `folder`. */
export async function emitDeclarations(root: string, entry: string, folder: string): Promise<void> {
  const { default: ts } = await import('typescript');
  const outDir = path.join(root, 'dist', folder);
  const nodeTypes = path.dirname(createRequire(import.meta.url).resolve('@types/node/package.json'));
  const program = ts.createProgram([path.join(root, entry)], {
    rootDir: root,
    outDir,
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
    types: ['node'],
    typeRoots: [path.dirname(nodeTypes)],
  });
  rmSync(outDir, { recursive: true, force: true });
  const [problem] = program.emit().diagnostics;
  if (problem)
    throw new UserError(
      `${problem.file?.fileName}: ${ts.flattenDiagnosticMessageText(problem.messageText, '\n')}`,
    );
  // CommonJS declarations serve `import` and `require` alike.
  writeAtomically(path.join(outDir, 'package.json'), '{ "type": "commonjs" }\n');
}
