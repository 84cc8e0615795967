// Finds the native suites: the files of test/native/ that no other file there imports.

import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { inPackage } from '../../generator/paths.js';
import type { RunOptions } from '../../generator/toolchain/run.js';

export interface Suite {
  title: string;
  script: string;
  options: RunOptions;
}

/** A suite chooses among these with a line such as `// Runs: plain, in copy mode`. */
const VARIANTS: Record<string, RunOptions> = {
  plain: {},
  'in copy mode': { env: { FORBID_EXTERNAL_BUFFERS: '1' } },
  'on Node 22': { nodeVersion: '22' },
};

function variantsOf(name: string, script: string, source: string): Suite[] {
  const variants = (/^\/\/ Runs: (.*)$/m.exec(source)?.[1] ?? 'plain').split(', ');
  return variants.map((variant) => {
    if (!VARIANTS[variant]) throw new Error(`${script} asks to run "${variant}", which is no variant`);
    return { title: variant === 'plain' ? name : `${name}, ${variant}`, script, options: VARIANTS[variant] };
  });
}

export function nativeSuites(): Suite[] {
  const folder = inPackage('test', 'native');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .sort()
    .map((file) => ({ name: file.slice(0, -3), script: path.join(folder, file) }))
    .map((file) => ({ ...file, source: readFileSync(file.script, 'utf8') }));
  const imported = files.flatMap(({ script, source }) =>
    [...source.matchAll(/'(\.[^']*)\.js'/g)].map(([, stem]) => path.resolve(script, '..', `${stem}.ts`)),
  );
  const chosen = new RegExp(process.env.SUITES ?? '');
  return [
    { title: 'generated tests', script: inPackage('generated', 'tests', 'index.ts'), options: {} },
    { title: 'fuzz', script: inPackage('generated', 'tests', 'fuzz.ts'), options: {} },
    ...files
      .filter(({ script }) => !imported.includes(script))
      .flatMap(({ name, script, source }) => variantsOf(name, script, source)),
  ].filter(({ title }) => chosen.test(title));
}
