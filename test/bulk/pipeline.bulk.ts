// Microsoft's pages of shaders, views, state and descriptors give the same product as ours.

import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { inPackage } from '../../generator/paths.js';
import { adopt, succeed } from '../support/cli.js';
import { extraPages, microsoft, scratch } from '../support/paths.js';
import { MODULES, publicTypes } from '../support/public-types.js';
import { expectToPass } from '../support/windows.js';

/** Where their pages say less or more than ours. */
const DIFFERENT = [
  // They do not say that it may be null.
  'ID3D11DeviceContext.PSGetShader',
  'D3D12_COMPUTE_PIPELINE_STATE_DESC.pRootSignature',
  // They state a rule that we guard, so a literal that breaks it is refused in other words.
  'ID3D11DeviceContext.VSSetConstantBuffers1',
  'ID3D12Device.CreateShaderResourceView',
  'ID3D12Device.CreateUnorderedAccessView',
  // They name the enum of its flags.
  'IDXGIOutput.DuplicateOutput1',
];

/** A package that adds symbols has the compiler's headers, whose enums may be newer. Each member has a line too. */
const GROWS_WITH_HEADERS = /export type \w+ = typeof |_HIGHEST_/;

describe.skipIf(!extraPages)("a package from Microsoft's pages of the pipeline", () => {
  const out = scratch('microsoft-pipeline');
  beforeAll(async () => {
    const pages = ['sdk-api', 'sdk-api-pipeline'].flatMap((folder) => ['--docs', microsoft(folder)]);
    await succeed(
      'generate',
      ...pages,
      '--config',
      inPackage('test', 'bulk', 'pipeline-config.ts'),
      '--out',
      out,
    );
    await succeed('build', out);
    for (const folder of ['test/native', 'test/bulk', 'examples', 'bindings']) adopt(out, folder);
  });

  test.for(MODULES)('has every public type of %s', (name) => {
    const linesOf = (root: string) => publicTypes(path.join(root, 'generated', 'entry', `${name}.d.mts`));
    const theirs = new Set(linesOf(out));
    const lacking = linesOf(inPackage()).filter(
      (line) => !theirs.has(line) && !GROWS_WITH_HEADERS.test(line),
    );
    const withoutVersion = (line: string) => /^[\w.]+/.exec(line)[0].replace(/\d\./, '.');
    expect(lacking.filter((line) => !DIFFERENT.includes(withoutVersion(line)))).toEqual([]);
  });

  test.for(['test/native/pipeline', 'test/bulk/pipeline-cases'])('passes %s', async (name) => {
    await expectToPass(path.join(out, `${name}.ts`), { driver: 'wine10' });
  });
});
