// A mistake in a configuration stops the generator, at its line.

import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { Diagnostics, UserError } from '../../generator/diagnostics.js';
import { loadConfig } from '../../generator/dsl/load.js';
import { loadPlan } from '../../generator/load-plan.js';
import { inPackage } from '../../generator/paths.js';
import { siteOfMethod } from '../../generator/plan/members.js';
import { write } from '../support/cli.js';
import { scratch } from '../support/paths.js';

const root = scratch('configuration');
let count = 0;

/** The lines of the declarations are those of the file, counted from 3. */
function configOf(...lines: string[]) {
  const name = `config${count++}.ts`;
  const head = ["import * as d from 'd3d-bindgen';", 'export default d.defineBindings({ declarations: ['];
  return path.join(write(root, { [name]: [...head, ...lines, '] });'].join('\n') }), name);
}

const guardWith = (line: string) =>
  configOf(
    "d.guard('ID3D11DeviceContext.Draw', 'mine', ({ VertexCount: a, StartVertexLocation: b }) => ({",
    line,
    '})),',
  );

describe('as the file runs', () => {
  test.for([
    ['require: d.is(a, 0) && d.is(b, 0),', /&& cannot be used on a term.*Use and\(a, b\)/],
    ['require: d.is(a, 0) || d.is(b, 0),', /Use or\(a, b\)/],
    ['require: d.is(a, 0) ? d.is(b, 0) : true,', /Use choose/],
    ['require: !d.is(a, 0),', /Use not\(a\)/],
    ['require: a !== 0,', /Use not\(is/],
    ['require: a === null,', /isNull/],
    ['require: a > 0,', /Use lessThan\(b, a\)/],
    ['require: d.atMost(1 + b, 8),', /Use plus/],
    ['require: d.atMost(Math.max(a, b), 8),', /no value until the call/],
    ['wen: d.is(a, 0), require: d.is(b, 0),', /no option "wen". Did you mean when\?/],
  ])('%s', async ([line, message]) => {
    const error = await loadConfig(guardWith(line)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UserError);
    expect([error.message, error.at.line]).toEqual([expect.stringMatching(message), 4]);
  });

  test('operators on plain values, and asking whether a term was given, are left alone', async () => {
    const config = await loadConfig(
      guardWith('require: a === undefined || 1 > 2 ? false : d.atMost([a]?.at(0) ?? b, 2 ** 3),'),
    );
    expect(config.all('rule').at(-1)).toMatchObject({
      at: { line: 3 },
      require: { op: 'le', args: [{ name: 'VertexCount' }, { value: 8 }] },
    });
  });

  test('the built-in bindings pass the same scrutiny', async () => {
    const file = path.join(root, 'built-in.ts');
    write(root, {
      'built-in.ts': `export { default } from ${JSON.stringify(inPackage('bindings', 'index.ts'))};`,
    });
    const rules = (await loadConfig(file)).all('rule').map(({ require }) => require);
    expect(rules.slice(rules.length / 2)).toEqual(rules.slice(0, rules.length / 2));
  });
});

test('a name that does not exist is reported at its declaration, with the nearest that does', async () => {
  const config = configOf(
    "d.rule('ID3D11DeviceContext.Draw', 'cited', ({ VertexCount }) => ({ require: d.atMost(VertexCount, 9),",
    "  cites: d.cite('ID3D11DeviceContext.Drw', 'remarks') })),",
    "d.guard('ID3D11DeviceContext.Draw', 'limit', ({ VertexCount }) => ({ require: d.atMost(VertexCount, 'D3D11_SDK_VERSON') })),",
    "d.retire('ID3D11DeviceContext.Map/deferred.map-type.1bf8', 'Why not.'),",
    "...d.wherePresent(d.retire('NOTHING/*', 'Why not.')),",
    "...d.explain('ID3D11DeviceContext.Draw', 'E_FAIL', () => [{ says: 'who knows' }]),",
  );
  const diagnostics = new Diagnostics();
  await loadPlan({ config }, diagnostics);
  const found = diagnostics.all
    .map(({ at, severity, message }) => `${at?.line} ${severity}: ${message}`)
    .sort();
  expect(found).toEqual([
    expect.stringMatching(/^4 error: There is no page.*Did you mean ID3D11DeviceContext.Draw\?/),
    expect.stringMatching(/^5 error: .*Did you mean D3D11_SDK_VERSION\?/),
    expect.stringMatching(/^6 warning: .*stale.*Did you mean .*1bf9\?/),
    expect.stringMatching(/^8 error: .*returns no status/),
  ]);
});

test('an every inside another still sees the outer element', async () => {
  const config = configOf(
    "d.guard('ID3D11DeviceContext.IASetVertexBuffers', 'alike', ({ pStrides }) => ({",
    'require: d.every(pStrides, (one) => d.every(pStrides, (other) => d.is(one, other))),',
    '})),',
  );
  const { plan, evaluator } = (await loadPlan({ config }, new Diagnostics())).planned;
  const method = plan.methods.get('ID3D11DeviceContext.IASetVertexBuffers');
  const { require } = method.checks.find(({ rule }) => rule.id.endsWith('/alike'));
  const holds = (...pStrides) => evaluator.run(require, siteOfMethod(method), { params: { pStrides } });
  expect([holds(4, 4), holds(4, 8)]).toEqual([true, false]);
});
