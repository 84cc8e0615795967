// Every command, from the installed tarball. The tests follow one user, and the last changes the installation.

import { appendFileSync, existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { createProgram } from '../../generator/cli/program.js';
import { filesIn } from '../../generator/files.js';
import { read, write } from '../support/cli.js';
import { ROUND_TRIP, developer, install, installedCli, root, shell } from './projects.js';

const INSTALLED = 'node_modules/d3d-bindgen';
const PAGE = `${INSTALLED}/docs-src/d3d11/nf-d3d11-id3d11devicecontext-map.md`;
const NO_COMPILER = { PATH: '' };

describe('the installed command', () => {
  let project: string;
  const tried = new Set<string>();
  const cli = (args: string[], env = {}) => (tried.add(args[0]), installedCli(project, args, env));
  async function succeed(args: string[], env = {}) {
    const result = await cli(args, env);
    expect(result.code, result.stdout + result.stderr).toBe(0);
    return result;
  }
  beforeAll(async () => {
    project = await developer();
  });

  test('doctor makes a device of each version', async () => {
    expect((await succeed(['doctor'])).stdout.match(/^ok +Direct3D 1\d/gm)).toHaveLength(3);
  });

  test.for([
    [['run', `${INSTALLED}/examples/round-trip.ts`], ROUND_TRIP],
    [['ir', PAGE], '"MapType"'],
    [['diff', PAGE, PAGE, '--json'], '"changes": []'],
    [['coverage'], 'extracted'],
  ])('%s', async ([args, expected]) => {
    expect((await succeed(args)).stdout).toContain(expected);
  });

  test('pull', async () => {
    const repo = write(path.join(root, 'upstream'), { 'sdk-api-src/content/d3d11/a.md': 'one' });
    await shell(
      'git init -q && git add . && git -c user.name=T -c user.email=t@example.com commit -qm P',
      repo,
    );
    await succeed(['pull', '--repo', repo, 'sdk-api']);
    expect(read(project, 'sdk-api/sdk-api-src/content/d3d11/a.md')).toBe('one');
  });

  test('build has nothing to do, and so touches nothing and needs no compiler', async () => {
    const times = () =>
      filesIn(project, [`${INSTALLED}/dist`]).map((name) => statSync(path.join(project, name)).mtimeMs);
    const before = times();
    await succeed(['build'], NO_COMPILER);
    expect(times()).toEqual(before);
  });

  test('a package with a --name installs beside the generator, and works', async () => {
    const { stdout, stderr } = await succeed(['generate', '--out', 'my-d3d', '--name', 'my-d3d']);
    expect(stdout).toMatch(/d3d-bindgen build \.[\\/]my-d3d/);
    expect(stderr).not.toContain('warning');
    expect(read(project, 'my-d3d/generated/ir.json')).toBe(read(project, INSTALLED, 'generated/ir.json'));
    await succeed(['build', 'my-d3d'], NO_COMPILER);
    await install((await shell('npm pack --silent ./my-d3d', project)).trim(), project, '--ignore-scripts');
    write(project, { 'mine.ts': read(project, 'round-trip.ts').replaceAll('d3d-bindgen/', 'my-d3d/') });
    expect((await succeed(['run', 'mine.ts'])).stdout).toContain(ROUND_TRIP);
  });

  test('extract makes a folder too, of any built package and under any name', async () => {
    await succeed(['extract', 'vendor/d3d', '--from', 'my-d3d', '--name', '@me/d3d']);
    write(project, { 'vendor/d3d/use.cjs': "console.log(require('@me/d3d/d3d11').D3D11_MAP_WRITE);" });
    expect((await shell('node vendor/d3d/use.cjs', project)).trim()).toBe('2');
    expect((await succeed(['extract', 'vendor/d3d'])).stdout).toContain('takes the place of the generator');
  });

  test.for(['my-d3d', INSTALLED, 'my-d3d-0.1.0.tgz', '.'])(
    'extract does not overwrite %s',
    async (target) => {
      const { code, stderr } = await cli(['extract', target]);
      expect([code, stderr]).toEqual([1, expect.stringContaining('is in the way')]);
    },
  );

  test('an addon that was built from other sources is not extracted', async () => {
    appendFileSync(path.join(project, 'my-d3d/generated/native/d3d11.cc'), '// Changed.\n');
    expect((await cli(['extract', 'never', '--from', 'my-d3d'])).stderr).toMatch(/build my-d3d --arch x64/);
    expect(existsSync(path.join(project, 'never'))).toBe(false);
  });

  test('generate without --out says what it changed and what to run, as doctor and extract then do', async () => {
    const example = `${INSTALLED}/examples/extend`;
    const { stderr } = await succeed([
      'generate',
      '--docs',
      `${example}/pages`,
      '--config',
      `${example}/bindings.ts`,
    ]);
    expect(stderr).toMatch(/changed \d+ source files of the installed package.*npx d3d-bindgen build.*--out/);
    expect(await cli(['doctor'])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('older than the sources'),
    });
    expect(await cli(['extract', 'never'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Run "d3d-bindgen build"'),
    });
  });

  test('no command has been left out', () => {
    expect([...tried].sort()).toEqual(
      createProgram()
        .commands.map((command) => command.name())
        .sort(),
    );
  });
});
