import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { onWindows } from '../../generator/toolchain/process.js';
import { run } from '../../generator/toolchain/run.js';
import { write } from '../support/cli.js';
import { scratch } from '../support/paths.js';

test.skipIf(onWindows)(
  'a run that cannot start leaves the signals of this process as they were',
  async () => {
    const script = path.join(write(scratch('signals'), { 'empty.js': '' }), 'empty.js');
    const listeners = () => ['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => process.listenerCount(signal));
    const before = listeners();
    await expect(run(script, [], { driver: 'none' })).rejects.toThrow('There is no driver called none');
    expect(listeners()).toEqual(before);
  },
);

test('on Windows, the output of a program that fails is quoted once', async () => {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => platform.mockRestore());
  vi.resetModules();
  const { mustRun } = await import('../../generator/toolchain/process.js');
  platform.mockRestore();
  const failing = mustRun('It failed.', process.execPath, ['-e', 'console.log("why"); process.exitCode = 1']);
  await expect(failing).rejects.toMatchObject({ message: 'It failed.\nwhy' });
});
