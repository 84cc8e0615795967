import { inPackage } from '../../generator/paths.js';
import { onWindows } from '../../generator/toolchain/process.js';
import { describeNative } from '../support/windows.js';

const here = (name: string) => inPackage('test', 'native', `${name}.ts`);

await describeNative('generated tests', inPackage('generated', 'tests', 'index.ts'));
for (const name of ['mappings', 'arguments', 'rules', 'repeats', 'kernels', 'lifetimes'])
  await describeNative(name, here(name));
await describeNative('mappings where external buffers are forbidden', here('mappings'), {
  env: { FORBID_EXTERNAL_BUFFERS: '1' },
});
await describeNative('transfer, on Node 22', here('transfer'), { nodeVersion: '22' });
await describeNative('lifetimes, on Node 22', here('lifetimes'), { nodeVersion: '22' });
// Its list of legal calls that the driver lacks is Wine's.
if (!onWindows) await describeNative('differential', here('differential'));
