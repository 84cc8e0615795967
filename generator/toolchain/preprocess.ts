import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../diagnostics.js';
import { DIRECTX_HEADERS, adaptedHeaders } from './directx-headers.js';
import { execute, findProgram, mustRun, onWindows } from './process.js';
import { inScratchFolder } from './scratch.js';
import { MINGW, locate } from './system-packages.js';

export function canPreprocess(): boolean {
  return Boolean(onWindows ? findProgram('cl') : MINGW.find() && DIRECTX_HEADERS.find());
}

function preprocessor(): { program: string; flags: string[] } {
  if (!onWindows) {
    return { program: locate(MINGW), flags: ['-E', '-isystem', adaptedHeaders(locate(DIRECTX_HEADERS))] };
  }
  const program = findProgram('cl');
  if (program) return { program, flags: ['/nologo', '/E', '/Zc:preprocessor'] };
  throw new UserError('Reading a new header needs cl.exe. Run this from a Visual Studio developer prompt.');
}

/** Where the compiler looks for headers, in order. */
export async function includeFolders(): Promise<string[]> {
  if (onWindows) return (process.env.INCLUDE ?? '').split(path.delimiter).filter(Boolean);
  const { program, flags } = preprocessor();
  const { stderr } = await execute(program, [...flags, '-v', '-xc++', '/dev/null']);
  return stderr.match(/(?<=^ )\/\S+$/gm) ?? [];
}

/** Runs the platform's C++ preprocessor, keeping line markers. */
export function preprocess(source: string): Promise<string> {
  const { program, flags } = preprocessor();
  return inScratchFolder((folder) => {
    const file = path.join(folder, 'headers.cc');
    writeFileSync(file, source);
    return mustRun('The headers could not be read.', program, [...flags, file]);
  });
}
