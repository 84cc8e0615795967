import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../diagnostics.js';
import { findProgram, mustRun, onWindows } from './process.js';
import { inScratchFolder } from './scratch.js';
import { MINGW, locate } from './system-packages.js';

/** Runs the platform's C++ preprocessor, keeping line markers and macro definitions. */
export function preprocess(source: string): Promise<string> {
  const compiler = onWindows ? findProgram('cl') : locate(MINGW);
  if (!compiler) {
    throw new UserError('Reading a new header needs cl.exe. Run this from a Visual Studio developer prompt.');
  }
  const flags = onWindows ? ['/nologo', '/E', '/Zc:preprocessor', '/PD'] : ['-E', '-dD'];
  return inScratchFolder((folder) => {
    const file = path.join(folder, 'headers.cc');
    writeFileSync(file, source);
    return mustRun('The headers could not be read.', compiler, [...flags, file]);
  });
}
