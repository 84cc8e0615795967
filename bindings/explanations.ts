// What can be found out after a creation or an open has failed with no more than its code.

import * as d from 'd3d-bindgen';

/** Windows sets one of the two top bits of a 32-bit global share handle, and none of an NT handle's. */
const LEAST_GLOBAL_HANDLE = 0x4000_0000;

const ANOTHER_ADAPTER =
  'a shared handle opens only on the adapter that made it, and only while the resource lives. Compare the LUIDs of the two adapters';

const opens: d.Declaration[] = [
  d.explain('ID3D11Device.OpenSharedResource', 'E_INVALIDARG', ({ hResource }) => [
    {
      when: d.between(hResource, 1, LEAST_GLOBAL_HANDLE - 1),
      says: 'the handle looks like an NT handle, which OpenSharedResource1 opens',
    },
    { says: ANOTHER_ADAPTER },
  ]),
  d.explain('ID3D11Device1.OpenSharedResource1', 'E_INVALIDARG', ({ hResource }) => [
    {
      when: d.atMost(LEAST_GLOBAL_HANDLE, hResource),
      says: 'the handle looks like one from GetSharedHandle, which OpenSharedResource opens',
    },
    { says: ANOTHER_ADAPTER },
    { says: 'an NT handle from another process must first be duplicated into this one' },
  ]),
  d.explain('ID3D12Device.OpenSharedHandle', 'E_INVALIDARG', () => [{ says: ANOTHER_ADAPTER }]),
].flat();

const emptyResources: d.Declaration[] = [
  ...(['ID3D10Device.CreateBuffer', 'ID3D11Device.CreateBuffer'] as const).map((method) =>
    d.explain(method, 'E_INVALIDARG', ({ pDesc }) => [
      { when: d.is(pDesc.ByteWidth, 0), says: 'a buffer cannot be empty' },
    ]),
  ),
  d.explain('ID3D12Device.CreateCommittedResource', 'E_INVALIDARG', ({ pDesc }) => [
    {
      when: d.or(d.is(pDesc.Width, 0), d.is(pDesc.Height, 0), d.is(pDesc.DepthOrArraySize, 0)),
      says: 'no size can be 0, and a field that is left out is 0',
    },
    { when: d.is(pDesc.SampleDesc.Count, 0), says: 'the sample count is at least 1' },
  ]),
].flat();

export default d.defineBindings({ declarations: [opens, emptyResources] });
