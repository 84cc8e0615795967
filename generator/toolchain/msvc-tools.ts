// Asks node-gyp which Python and Visual Studio it would build with.

import { createRequire } from 'node:module';

export interface Tool {
  what: string;
  isFound: boolean;
  /** What was found, or what to install and why nothing will do. */
  detail: string;
}

interface NodeGyp {
  opts: Record<string, string | undefined>;
  parseArgv(argv: string[]): void;
}

interface PythonFinder {
  findPython(configured?: string): Promise<string>;
}

type VisualStudioFinder = new (
  node: { major: number },
  configured?: string,
) => {
  errorLog: string[];
  findVisualStudio(): Promise<{ versionYear: number; path: string; toolset: string; sdk: string }>;
};

const require = createRequire(import.meta.url);

async function findPython(configured?: string): Promise<Tool> {
  const what = 'Python';
  try {
    const detail = await (require('node-gyp/lib/find-python.js') as PythonFinder).findPython(configured);
    return { what, isFound: true, detail };
  } catch {
    return { what, isFound: false, detail: 'install Python 3, which node-gyp runs on' };
  }
}

async function findVisualStudio(configured?: string): Promise<Tool> {
  const what = 'MSVC';
  const Finder = require('node-gyp/lib/find-visualstudio.js') as VisualStudioFinder;
  const finder = new Finder({ major: parseInt(process.versions.node) }, configured);
  try {
    const { versionYear, path, toolset, sdk } = await finder.findVisualStudio();
    return {
      what,
      isFound: true,
      detail: `Visual Studio ${versionYear} in ${path} (${toolset}, SDK ${sdk})`,
    };
  } catch {
    const advice = 'install Visual Studio Build Tools with "Desktop development with C++". node-gyp says:';
    const reasons = [...new Set(finder.errorLog)].map((line) => line.replace(/\s*\n\s*/g, ' '));
    return { what, isFound: false, detail: [advice, ...reasons].join('\n          ') };
  }
}

export function findMsvcTools(): Promise<Tool[]> {
  // This takes in npm's configuration, as the build's node-gyp will.
  const gyp = (require('node-gyp') as () => NodeGyp)();
  gyp.parseArgv([process.execPath, 'node-gyp', '--loglevel=silent']);
  return Promise.all([findPython(gyp.opts.python), findVisualStudio(gyp.opts['msvs-version'])]);
}
