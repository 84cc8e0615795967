// A package made from Microsoft's pages is the same product as the built-in one.

import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { inPackage } from '../../generator/paths.js';
import { adopt, read, succeed } from '../support/cli.js';
import { extraPages, microsoft, scratch } from '../support/paths.js';
import { MODULES, publicTypes } from '../support/public-types.js';
import { expectToPass } from '../support/windows.js';

const ruleIdsOf = (root: string) =>
  JSON.parse(read(root, 'generated', 'ir.json'))
    .symbols.flatMap(({ rules }) => rules.map(({ id }) => id))
    .sort();

describe.skipIf(!extraPages)("a package from Microsoft's pages", () => {
  const out = scratch('microsoft');
  beforeAll(async () => {
    await succeed('generate', '--docs', microsoft('sdk-api'), '--out', out);
    await succeed('build', out);
    adopt(out, 'test/native');
  });

  test('has every rule of the built-in package', () => {
    expect(ruleIdsOf(out)).toEqual(expect.arrayContaining(ruleIdsOf(inPackage())));
  });

  test.for(MODULES)('has the same public types in %s', (name) => {
    const entry = path.join('generated', 'entry', `${name}.d.mts`);
    expect(publicTypes(path.join(out, entry))).toEqual(publicTypes(inPackage(entry)));
  });

  test.for(['generated/tests/index', 'test/native/mappings', 'test/native/arguments', 'test/native/rules'])(
    'passes %s',
    async (name) => {
      await expectToPass(path.join(out, `${name}.ts`));
    },
  );

  test('with the older and pasted pages on top, keeps the older restriction', async () => {
    await succeed(
      'generate',
      '--docs',
      microsoft('sdk-api'),
      '--docs',
      microsoft('reference-pages'),
      '--out',
      out,
    );
    const builtIn = ruleIdsOf(inPackage());
    expect(ruleIdsOf(out).filter((id) => !builtIn.includes(id))).toContainEqual(
      expect.stringMatching(/^ID3D12.*readback/),
    );
  });
});
