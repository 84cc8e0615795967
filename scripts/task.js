// Runs a task of tasks.ts, on a clone that has nothing installed yet if need be.

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { runCompiled } from '../bin/compile.js';

const root = new URL('..', import.meta.url);

if (!existsSync(new URL('node_modules', root))) {
  const { status } = spawnSync('npm ci --ignore-scripts --include=dev --no-audit --no-fund', {
    cwd: root,
    stdio: 'inherit',
    shell: true,
  });
  if (status !== 0) process.exit(1);
}
await runCompiled('tasks');
