import * as d from 'd3d-bindgen';

const shaped = (phrase: string, test: (shape: d.Term<'Shape'>) => d.Operand): d.Declaration =>
  d.term(phrase, 'Shaped', ({ shape }) => test(shape));

export default d.defineBindings({
  headers: ['d3dcommon.h'],
  symbols: ['IUnknown.QueryInterface'],
  constants: [
    ...(['S_OK', 'S_FALSE', 'WAIT_ABANDONED', 'WAIT_TIMEOUT', 'INFINITE'] as const),
    ...(['E_ABORT', 'E_ACCESSDENIED', 'E_FAIL', 'E_HANDLE', 'E_INVALIDARG', 'E_NOINTERFACE'] as const),
    ...(['E_NOTIMPL', 'E_OUTOFMEMORY', 'E_POINTER', 'E_UNEXPECTED'] as const),
    ...(['DXGI_ERROR_*', 'DXGI_STATUS_*', 'D3D1*_ERROR_*'] as const),
  ],
  declarations: [
    d.hazard('IUnknown.AddRef', 'each wrapper owns exactly one reference'),
    d.hazard('IUnknown.Release', 'every object has a safe Release already'),

    shaped('buffer', ({ dimension }) => d.is(dimension, 0)),
    shaped('texture', ({ dimension }) => d.not(d.is(dimension, 0))),
    shaped('1d', ({ dimension }) => d.is(dimension, 1)),
    shaped('2d', ({ dimension }) => d.is(dimension, 2)),
    shaped('3d', ({ dimension }) => d.is(dimension, 3)),
    shaped('multisampled', ({ samples }) => d.lessThan(1, samples)),
    shaped('mipmapped', ({ mipLevels }) => d.lessThan(1, mipLevels)),
    d.term('different resource', 'Shaped', (first, second) => d.not(d.sameObject(first, second))),
    ...['same type', 'same resource type'].map((phrase) =>
      d.term(phrase, 'Shaped', (first, second) => d.is(first.shape.dimension, second.shape.dimension)),
    ),
    d.term('same dimension', 'Shaped', (first, second) => d.sameExtent(first.shape, second.shape)),
    d.term('same total size', 'Shaped', (first, second) => d.sameExtent(first.shape, second.shape)),
    d.term('compatible format', 'Shaped', (first, second) =>
      d.formatsCompatible(first.shape.format, second.shape.format),
    ),
  ],
});
