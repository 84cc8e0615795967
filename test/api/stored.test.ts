// What users have stored with an earlier release still opens. test/reader/ has the header facts.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Diagnostics } from '../../generator/diagnostics.js';
import { loadPlan } from '../../generator/load-plan.js';
import { checkedRules } from '../../generator/plan/plan.js';
import { writeTree } from '../../generator/write/tree.js';
import { write } from '../support/cli.js';
import { scratch } from '../support/paths.js';

const root = scratch('stored');

test('a manifest still says which files may be removed', () => {
  const manifest = JSON.stringify({ version: 1, files: ['generated/ts/modules.ts'] });
  const folder = write(path.join(root, 'package'), {
    'generated/manifest.json': manifest,
    'generated/ts/modules.ts': '',
  });
  writeTree(folder, new Map([['generated/ts/other.ts', '']]));
  expect(existsSync(path.join(folder, 'generated/ts/modules.ts'))).toBe(false);
});

test('a configuration may declare what has since been built in, and its rules keep their ids', async () => {
  write(root, {
    'config.ts': `import * as d from 'd3d-bindgen';
      const BIND = 'ID3D11DeviceContext.PSSetShaderResources';
      const ROOT_VIEW = 'ID3D12GraphicsCommandList.SetComputeRootConstantBufferView';
      export default d.defineBindings({
        symbols: [BIND, ROOT_VIEW, 'ID3D11Device.SetPrivateData'],
        declarations: [
          d.trust(ROOT_VIEW, 'D3D12_GPU_VIRTUAL_ADDRESS'),
          d.sizes('ID3D11Device.SetPrivateData', () => ({ pData: d.countedBy('DataSize') })),
          d.fact('ID3D11ShaderResourceView', 'description', 'ID3D11ShaderResourceView.GetDesc'),
          d.guard(BIND, 'slots-exist', ({ StartSlot }) => ({ require: d.atMost(StartSlot, 15) })),
        ],
      });`,
  });
  const diagnostics = new Diagnostics();
  const { planned } = await loadPlan({ config: path.join(root, 'config.ts') }, diagnostics);
  expect(diagnostics.all.filter(({ severity }) => severity !== 'note')).toEqual([]);
  expect(checkedRules(planned.plan).map(({ id }) => id)).toEqual(
    expect.arrayContaining([
      'ID3D11DeviceContext.PSSetShaderResources/slots-exist',
      'ID3D11DeviceContext.PSSetShaderResources/slots-exist.built-in',
    ]),
  );
});
