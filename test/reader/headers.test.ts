// A header of our own, from the preprocessor to the plan.

import path from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { Diagnostics } from '../../generator/diagnostics.js';
import { BUILT_IN_FACTS, areOutdated, builtInHeaders, factsOf } from '../../generator/headers/cache.js';
import { readFacts } from '../../generator/headers/facts.js';
import { Headers } from '../../generator/headers/headers.js';
import { loadPlan } from '../../generator/load-plan.js';
import { read, write } from '../support/cli.js';
import { entries, page } from '../support/pages.js';
import { scratch } from '../support/paths.js';

const TYPES = `#define DEMO_LIMIT (1 << 4)
#define DEMO_HALF ( 0.5f )
typedef enum DEMO_FORMAT { DEMO_FORMAT_GREY = 28, DEMO_FORMAT_FORCE_DWORD = 0x7fffffff } DEMO_FORMAT;
`;
const HEADER = `#include "demotypes.h"
typedef struct DEMO_STATE {
  union { struct { UINT Low : 3; UINT High : 29; }; UINT All; };
  struct { UINT Slot; } Inner;
} DEMO_STATE;
typedef struct DEMO_LINK { void* pNext; } DEMO_LINK;
typedef struct DEMO_CHAIN { DEMO_LINK First; } DEMO_CHAIN;
typedef enum DEMO_KIND { DEMO_KIND_OLD, DEMO_KIND_NEW } DEMO_KIND;
typedef struct DEMO_CHOICE { DEMO_KIND Kind; union { UINT Old; DEMO_LINK New; }; } DEMO_CHOICE;
struct IDemo : public IUnknown {
  virtual HRESULT GetMessage(UINT Room, _Out_writes_bytes_to_opt_(Room, *pUsed) RECT* pBoxes, _Out_ UINT* pUsed) = 0;
  virtual void Set(_In_opt_ const DEMO_STATE* pState, _Reserved_ void* pSpare, _In_ LPCSTR pName) = 0;
  virtual void Link(const DEMO_CHAIN* pChain) = 0;
  virtual HRESULT Lock(UINT Size, DEMO_FORMAT Format, void** ppData) = 0;
  virtual void Unlock() = 0;
  virtual void Choose(const DEMO_CHOICE* pChoice) = 0;
};
`;
const method = (name, ...params) => page(`NF:demo.IDemo.${name}`, entries('param', ...params));
const root = write(scratch('demo-header'), {
  'include/demo.h': HEADER,
  'include/demotypes.h': TYPES,
  'pages/message.md': method(
    'GetMessage',
    ['Room', 'UINT', 'The number of elements in pBoxes.'],
    ['pBoxes'],
    ['pUsed'],
  ),
  'pages/set.md': method('Set', ['pState'], ['pSpare', 'LPVOID'], ['pName', 'PCSTR']),
  'pages/link.md': method('Link', ['pChain']),
  'pages/lock.md': method('Lock', ['Size'], ['Format'], ['ppData [out]']),
  'pages/unlock.md': method('Unlock'),
  'pages/choose.md': method('Choose', ['pChoice']),
  'pages/choice.md': page('NS:demo.DEMO_CHOICE', entries('field', ['Kind'], ['Old'])),
  'pages/chain.md': page('NS:demo.DEMO_CHAIN', entries('field', ['First'])),
});

beforeAll(() => {
  const [variable, others] = process.env.INCLUDE ? ['INCLUDE', [process.env.INCLUDE]] : ['CPATH', []];
  vi.stubEnv(variable, [path.join(root, 'include'), ...others].join(path.delimiter));
});
afterAll(() => vi.unstubAllEnvs());

async function planned(options) {
  const diagnostics = new Diagnostics();
  const { planned } = await loadPlan({ docs: [path.join(root, 'pages')], ...options }, diagnostics);
  const messages = diagnostics.all.filter(({ message }) => /demo/i.test(message));
  return { ...planned, messages: messages.map(({ severity, message }) => `${severity}: ${message}`) };
}

test('a header is bound from its annotations, and what cannot be is left out whole', async () => {
  const { plan, leftOut, messages } = await planned({
    add: ['demo.h', 'DEMO_LIMIT', 'DEMO_HALF', 'DEMO_FORMAT'],
  });
  expect(plan.methods.get('IDemo.GetMessage').symbol.params[1]).toMatchObject({
    direction: 'out',
    sizedBy: 'Room',
    reportedBy: 'pUsed',
  });
  expect(plan.methods.get('IDemo.Set').params.map(({ role }) => role)).toMatchObject([
    { type: { name: 'DEMO_STATE', nullable: true } },
    { kind: 'null' },
    { type: { kind: 'string', nullable: undefined } },
  ]);
  expect(plan.structs.get('DEMO_STATE').symbol.fields).toMatchObject([
    { name: 'Low', bits: 3, union: 1, arm: 2 },
    { name: 'High', bits: 29, union: 1, arm: 2 },
    { name: 'All', union: 1, arm: undefined },
    { name: 'Inner', type: 'DEMO_STATE_Inner' },
  ]);
  expect(plan.enums.get('DEMO_FORMAT')).toMatchObject({ module: 'demo', members: [{ value: 28 }] });
  expect(['DEMO_LIMIT', 'DEMO_HALF'].map((name) => plan.constants.get(name).value)).toEqual([16, 0.5]);

  expect(leftOut.map(({ name }) => name).sort()).toEqual(['DEMO_CHAIN', 'IDemo.Link', 'IDemo.Lock']);
  expect(plan.modules.flatMap(({ borrowed }) => borrowed)).not.toContain('DEMO_CHAIN');
  expect(messages.filter((message) => !/cannot be bound|has no page/.test(message))).toEqual([
    'warning: DEMO_CHOICE: the page lacks the field New.',
    "warning: IDemo.GetMessage: the page gives pBoxes Room elements, but the header's annotation has Room bytes.",
  ]);
});

test('a member that a newer header has added to a union does not keep the others from being bound', async () => {
  const { plan } = await planned({ add: ['IDemo.Choose'] });
  expect(plan.structs.get('DEMO_CHOICE').fields.map(({ name }) => name)).toEqual(['Kind', 'Old']);
});

test.for([
  ['width: Size', '', /^warning: The extent of IDemo.Lock comes from Size, which nothing bounds/],
  ['width: Size', 'd.atMost(Size, 16)', undefined],
  ['width: Size', 'd.atMost(16, Size)', /nothing bounds/],
  [
    'width: 4, format: Format',
    '',
    /^error: .*must be a DXGI_FORMAT, but is a DEMO_FORMAT. Give bytesPerTexel/,
  ],
])('a mapping with %s and the guard "%s"', async ([shape, guard, expected], { task }) => {
  const config = `import * as d from 'd3d-bindgen';
    export default d.defineBindings({ module: 'demo', headers: ['demo.h'], declarations: [
      ${guard && `d.guard('IDemo.Lock', 'fits', ({ Size }) => ({ require: ${guard} })),`}
      d.mapping('IDemo.Lock', ({ Size, Format, ppData }) =>
        ({ release: 'IDemo.Unlock', data: ppData, shape: d.shapeOf({ dimension: 1, ${shape} }) })),
    ] });`;
  const file = `${task.id}.ts`;
  const { messages } = await planned({ config: path.join(write(root, { [file]: config }), file) });
  expect(messages).toEqual(expected ? [expect.stringMatching(expected)] : []);
});

test('facts are outdated once a header, or one that it includes, has changed', async () => {
  const facts = await factsOf(['demo.h']);
  expect(await areOutdated(facts)).toBe(false);
  write(root, { 'include/demotypes.h': `${TYPES}#define DEMO_NEWER 1\n` });
  expect(await areOutdated(facts)).toBe(true);
});

test('the first facts that were stored, with no annotations and no digest, still open', () => {
  const declarations = {
    IOld: {
      kind: 'interface',
      header: 'old.h',
      methods: { Use: { returns: 'void', params: [['UINT', 'n']] } },
    },
    OLD: { kind: 'struct', header: 'old.h', fields: [{ name: 'Bit', type: 'UINT', opaque: true }] },
  };
  write(root, { 'old.json': JSON.stringify({ version: 1, headers: ['old.h'], declarations }) });
  const headers = new Headers().add(readFacts(path.join(root, 'old.json')));
  expect([headers.signature('IOld.Use').params, headers.includeFor('OLD')]).toEqual([
    [['UINT', 'n']],
    'old.h',
  ]);
});

test("the committed facts have Microsoft's Direct3D 12, and not MinGW's", () => {
  expect(builtInHeaders().signature('ID3D12GraphicsCommandList.ClearState').returns).toBe('void');
  expect(builtInHeaders().signature('ID3D12Resource.GetDesc')).toEqual({
    returns: 'D3D12_RESOURCE_DESC',
    params: [],
  });
  expect(read(BUILT_IN_FACTS)).toContain('_In_reads_(NumBarriers)');
});

test('corrected enum members are exported, and not asserted against the headers', async () => {
  const { plan } = await planned({ add: ['D3D11_FENCE_FLAG'] });
  expect(plan.enums.get('D3D11_FENCE_FLAG').members[0]).toEqual({
    name: 'D3D11_FENCE_FLAG_NONE',
    value: 0,
    inHeader: false,
  });
  expect(plan.enums.get('D3D12_HEAP_TYPE').members.at(-1)).toEqual({
    name: 'D3D12_HEAP_TYPE_GPU_UPLOAD',
    value: 5,
    inHeader: false,
  });
});
