import { Project as Workspace } from 'ts-morph';
import type { Files } from '../output.js';
import type { TsFile } from './file.js';

export function printFiles(files: TsFile[], banner: string[]): Files {
  const workspace = new Workspace({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  const heading = banner.map((line) => `// ${line}\n`).join('');
  return new Map(
    files.map((file) => [
      file.path,
      `${heading}\n${workspace.createSourceFile(file.path, { statements: file.structure }).getFullText()}`,
    ]),
  );
}
