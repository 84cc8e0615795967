import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { createProgram } from '../../generator/cli/program.js';
import { Diagnostics } from '../../generator/diagnostics.js';
import { inPackage } from '../../generator/paths.js';
import { pull } from '../../generator/pull.js';
import { diff } from '../../generator/reports/diff.js';
import { onWindows } from '../../generator/toolchain/process.js';
import { builtInPage, cli, read, snapshotOf, succeed, write } from '../support/cli.js';
import { scratch } from '../support/paths.js';

const root = scratch('commands');

describe('usage', () => {
  test.for(createProgram().commands.map((command) => command.name()))(
    '%s has help with examples',
    async (command) => {
      expect((await succeed(command, '--help')).stdout).toContain(`Examples:\n  d3d-bindgen ${command}`);
    },
  );

  test('--version', async () => {
    expect((await succeed('--version')).stdout.trim()).toBe(
      JSON.parse(read(inPackage('package.json'))).version,
    );
  });

  test.for([
    [2],
    [2, 'frobnicate'],
    [2, 'ir'],
    [2, 'generate', '--nope'],
    [1, 'ir', 'missing.md'],
    [1, 'build', 'missing'],
    [1, 'run', 'missing.js'],
    [1, 'generate', '--config', 'missing.ts'],
  ])('exit %s for %s, without a stack trace', async ([expected, ...args]) => {
    const { code, stderr } = await cli(...args);
    expect([code, stderr !== '', /\n\s+at /.test(stderr)]).toEqual([expected, true, false]);
  });

  test.for([
    [
      ['build', '--arch', 'ia32'],
      'The addon is for x64 and arm64, and not for ia32. Use a 64-bit Node or Electron.',
    ],
    [['generate', '--name', 'my-d3d'], '--name names the package that --out makes, and so needs --out.'],
    [['generate', '--out', root, '--name', 'My D3D'], '"My D3D" is not a name that npm takes.'],
    [['extract', path.join(root, 'a.tgz'), '--name', '../a'], '"../a" is not a name that npm takes.'],
    [['extract', path.join(root, 'a.tgz'), '--from', 'missing'], 'missing holds no generated package.'],
    ...(onWindows ? [] : [[['build', '--arch', 'arm64'], 'Run "build --arch arm64" on Windows']]),
  ])('%j is refused in one line', async ([args, message]) => {
    const { code, stderr } = await cli(...args);
    expect([code, stderr.trimEnd().split('\n')]).toEqual([1, [expect.stringContaining(message)]]);
  });

  test('run passes on arguments, output and the exit code', async () => {
    write(root, {
      'a scrípt.mjs':
        'console.log(process.platform, process.argv.slice(2).join("|")); console.error("oh"); process.exitCode = 3;',
    });
    expect(await cli('run', path.join(root, 'a scrípt.mjs'), '--flag', 'twö words')).toEqual({
      code: 3,
      stdout: 'win32 --flag|twö words\n',
      stderr: 'oh\n',
    });
  });

  test('coverage accounts for each normative sentence with its place', async () => {
    const { sentences, totals } = JSON.parse((await succeed('coverage', '--json')).stdout);
    expect(sentences).toContainEqual(
      expect.objectContaining({
        symbol: 'ID3D11DeviceContext.Map',
        status: 'extracted',
        line: 56,
        rules: ['ID3D11DeviceContext.Map/deferred.map-type.1bf9'],
      }),
    );
    expect(Object.values(totals).reduce((sum, count) => sum + count)).toBe(sentences.length);
  });
});

describe('diff', () => {
  const changes = (name: string, edit: (text: string) => string) => {
    write(root, { 'old.md': builtInPage(name), 'new.md': edit(builtInPage(name)) });
    const found = diff(path.join(root, 'old.md'), path.join(root, 'new.md'), new Diagnostics());
    return found.changes.map(({ part, change, breaking }) => `${part} ${change}${breaking ? '!' : ''}`);
  };
  const MAP = 'nf-d3d11-id3d11devicecontext-map.md';

  test.for([
    [MAP, /MapType must be (\w+)/, '<i>MapType</i>  must\nbe [$1](https://example.com)', []],
    [MAP, '-param pResource', '-param pTarget', ['parameter changed']],
    [MAP, '`UINT`', '`UINT64`', ['parameter changed!']],
    [MAP, '[out, optional]', '[out]', ['parameter changed!']],
    [MAP, 'DXGI_ERROR_DEVICE_REMOVED', 'E_FAIL', ['return code removed', 'return code added']],
    [MAP, /^On a deferred.*/m, '', ['rule removed', 'sentence removed']],
    [MAP, '## -remarks', '## -remarks\n\nSubresource must be 0.', ['rule added!', 'sentence added']],
    ['ne-d3d11-d3d11_usage.md', 'STAGING:3', 'STAGING:4', ['enum value changed!']],
    ['ne-d3d11-d3d11_usage.md', /D3D11_USAGE\n/, 'D3D11_USE\n', ['symbol removed!', 'symbol added']],
  ])('%s with %s replaced by %s', ([name, from, to, expected]) => {
    expect(changes(name, (text) => text.replace(from, to))).toEqual(expected);
  });
});

describe('pull', () => {
  const repo = write(path.join(root, 'upstream'), {
    'sdk-api-src/content/d3d11/a.md': 'one',
    'sdk-api-src/content/winuser/b.md': 'other',
  });
  const target = path.join(root, 'pulled');
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
      cwd: repo,
      encoding: 'utf8',
    }).trim();
  const commit = () => (git('add', '.'), git('commit', '-m', 'Pages'), git('rev-parse', 'HEAD'));
  const pulledPage = () => read(target, 'sdk-api-src/content/d3d11/a.md');

  test('takes the Direct3D folders alone, and records the commit', async () => {
    git('init', '-q');
    const first = commit();
    git('tag', 'first');
    expect((await succeed('pull', '--repo', repo, target)).stdout).toContain(first);
    expect(readdirSync(path.join(target, 'sdk-api-src/content'))).toEqual(['d3d11']);
    expect(JSON.parse(read(target, '.d3d-bindgen-pull.json'))).toEqual({
      version: 1,
      repo,
      ref: 'HEAD',
      commit: first,
    });
  });

  test('updates from the recorded repository, or goes back to a ref', async () => {
    write(repo, { 'sdk-api-src/content/d3d11/a.md': 'two' });
    const second = commit();
    expect([(await pull(target)).commit, pulledPage()]).toEqual([second, 'two']);
    await pull(target, { ref: 'first' });
    expect(pulledPage()).toBe('one');
  });

  test('a failed pull leaves the old copy, and edits are never overwritten', async () => {
    await expect(pull(target, { ref: 'missing' })).rejects.toThrow(/missing could not be pulled/);
    expect(pulledPage()).toBe('one');
    write(target, { 'sdk-api-src/content/d3d11/a.md': 'edited' });
    await expect(pull(target)).rejects.toThrow(/has been changed/);
    const foreign = write(path.join(root, 'foreign'), { 'notes.txt': 'mine' });
    await expect(pull(foreign, { repo })).rejects.toThrow(/is not empty/);
    expect([pulledPage(), snapshotOf(foreign)]).toEqual(['edited', { 'notes.txt': 'mine' }]);
  });
});
