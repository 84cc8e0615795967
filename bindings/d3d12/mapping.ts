import * as d from 'd3d-bindgen';
import { boxInside, inRange, isBuffer, outputRowsApart } from '../shared.js';

type Resource = d.Term<'ID3D12Resource'>;

const MAP = 'ID3D12Resource.Map';
const UNMAP = 'ID3D12Resource.Unmap';
const READ = 'ID3D12Resource.ReadFromSubresource';
const WRITE = 'ID3D12Resource.WriteToSubresource';

const isRowMajor = ({ description }: Resource): d.Operand =>
  d.is(description.Layout, 'D3D12_TEXTURE_LAYOUT_ROW_MAJOR');

const pair = d.mapping(MAP, ({ self, Subresource, ppData }) => ({
  release: UNMAP,
  subresource: Subresource,
  shape: self.shape,
  data: ppData,
  readable: d.not(
    d.or(
      d.is(self.heap.Type, 'D3D12_HEAP_TYPE_UPLOAD', 'D3D12_HEAP_TYPE_GPU_UPLOAD'),
      d.is(self.heap.CPUPageProperty, 'D3D12_CPU_PAGE_PROPERTY_WRITE_COMBINE'),
    ),
  ),
  viewsWrite: d.not(d.is(self.heap.Type, 'D3D12_HEAP_TYPE_READBACK')),
  nested: true,
  pointerless: true,
  ranges: { read: 'pReadRange', written: 'pWrittenRange', begin: 'Begin', end: 'End' },
  write: {},
  read: {},
  writeOnlyWhen: {
    method: 'ID3D12Device.CreateCommittedResource',
    param: 'pHeapProperties',
    anyOf: [
      { Type: 'D3D12_HEAP_TYPE_UPLOAD' },
      { Type: 'D3D12_HEAP_TYPE_GPU_UPLOAD' },
      { CPUPageProperty: 'D3D12_CPU_PAGE_PROPERTY_WRITE_COMBINE' },
    ],
  },
}));

function cpuVisible({ heap }: Resource): d.RuleBody {
  return {
    require: d.not(
      d.or(
        d.is(heap.Type, 'D3D12_HEAP_TYPE_DEFAULT'),
        d.is(heap.CPUPageProperty, 'D3D12_CPU_PAGE_PROPERTY_NOT_AVAILABLE'),
      ),
    ),
    summary: 'the call needs a heap that the CPU can reach',
    remedy: "Use the command queue's upload() or readback(), which copy through such a heap.",
    guardsMemory: true,
    cites: [
      d.cite('D3D12_HEAP_TYPE', 'D3D12_HEAP_TYPE_DEFAULT', 'CPU access'),
      d.cite('D3D12_CPU_PAGE_PROPERTY', 'member', 'cannot'),
    ],
  };
}

function rangeRules<Method extends typeof MAP | typeof UNMAP>(
  method: Method,
  name: string,
  parts: (args: d.Subject<Method>) => [self: Resource, range: d.Term<'D3D12_RANGE'>],
): d.Declaration[] {
  const isFilled = (range: d.Term<'D3D12_RANGE'>): d.Operand =>
    d.and(d.not(d.isNull(range)), d.lessThan(range.Begin, range.End));
  return [
    d.rule(method, 'no-range-for-unknown-layout', (args) => {
      const [self, range] = parts(args);
      return {
        when: isFilled(range),
        require: isRowMajor(self),
        summary: `a texture whose layout is unknown takes only a null or empty ${name}`,
        remedy: 'Pass null.',
        cites: d.cite(MAP, 'remarks', 'unknown layout'),
      };
    }),
    d.rule(method, 'range-inside-subresource', (args) => {
      const [self, range] = parts(args);
      return {
        when: d.and(isFilled(range), isBuffer(self.shape)),
        require: d.atMost(range.End, self.shape.width),
        summary: `the call needs ${name} to lie inside the subresource`,
        remedy: 'Shorten the range, or pass null for all of it.',
        guardsMemory: true,
        cites: d.cite(method, name, 'subresource'),
      };
    }),
  ];
}

const writeOnly = 'Mappings of upload and write-combined heaps offer no way to read.';
const timing = 'When the GPU reads memory cannot be seen from the CPU.';

export const mapping: d.Declaration[] = [
  pair,
  d.rule(MAP, 'cpu-visible-heap', ({ self }) => cpuVisible(self)),
  d.rule(MAP, 'subresource-in-range', ({ self, Subresource }) =>
    inRange(Subresource, self.shape, d.cite(MAP, 'Subresource', 'index')),
  ),
  d.rule(MAP, 'no-pointer-for-unknown-layout', ({ self, ppData }) => ({
    when: d.not(d.isNull(ppData)),
    require: isRowMajor(self),
    summary: 'a pointer needs a buffer or a row-major texture',
    remedy: 'Pass null for ppData, and use WriteToSubresource or ReadFromSubresource.',
    guardsMemory: true,
    cites: d.cite(MAP, 'remarks', 'unknown layout'),
  })),
  d.exception(MAP, {
    call: 'A pointer to a texture in a swizzled or unknown layout, or in a format whose layout is unknown',
    is: 'refused',
    because: 'The size of the memory behind it cannot be worked out. Map it without a pointer.',
  }),
  ...rangeRules(MAP, 'pReadRange', ({ self, pReadRange }) => [self, pReadRange]),
  ...rangeRules(UNMAP, 'pWrittenRange', ({ self, pWrittenRange }) => [self, pWrittenRange]),
  d.rule(UNMAP, 'is-mapped', ({ self, Subresource }) => ({
    require: d.isMapped(self, Subresource),
    remedy: 'Unmap once for each Map.',
    cites: d.cite(UNMAP, 'description', 'pointer'),
  })),
  d.rule(
    'ID3D12CommandQueue.ExecuteCommandLists',
    'readback-not-persistently-mapped',
    ({ ppCommandLists }) => ({
      require: d.every(ppCommandLists, (list) =>
        d.every(d.mappedAmongHeld(list, 'ID3D12Resource'), ({ heap }) =>
          d.not(d.is(heap.Type, 'D3D12_HEAP_TYPE_READBACK')),
        ),
      ),
      summary: 'the call needs every readback resource that the lists use to be unmapped',
      remedy: 'Map it after the GPU has finished.',
      cites: d.cite(MAP, 'remarks', 'D3D12_HEAP_TYPE_READBACK', 'not support persistent'),
      whileCited: true,
    }),
  ),

  d.sizes(READ, (args) => ({
    pDstData: d.bytes(
      d.hostBytes(args.self.shape, args.SrcSubresource, args.pSrcBox, args.DstRowPitch, args.DstDepthPitch),
    ),
  })),
  d.rule(READ, 'cpu-visible-heap', ({ self }) => cpuVisible(self)),
  d.rule(READ, 'box-fits', (args) =>
    boxInside(args.self.shape, args.SrcSubresource, args.pSrcBox, d.cite(READ, 'pSrcBox', 'fit')),
  ),
  d.rule(READ, 'rows-apart', (args) =>
    outputRowsApart(
      { shape: args.self.shape, subresource: args.SrcSubresource, box: args.pSrcBox },
      args.DstRowPitch,
      args.DstDepthPitch,
      d.cite(READ, 'DstRowPitch'),
    ),
  ),
  d.sizes(WRITE, (args) => ({
    pSrcData: d.bytes(
      d.hostBytes(args.self.shape, args.DstSubresource, args.pDstBox, args.SrcRowPitch, args.SrcDepthPitch),
    ),
  })),
  d.rule(WRITE, 'cpu-visible-heap', ({ self }) => cpuVisible(self)),
  d.rule(WRITE, 'box-fits', (args) =>
    boxInside(args.self.shape, args.DstSubresource, args.pDstBox, d.cite(WRITE, 'pDstBox', 'fit')),
  ),

  d.account(
    d.cite(MAP, 'remarks', 'D3D12_CPU_PAGE_PROPERTY_WRITE_COMBINE|PAGE_WRITECOMBINE'),
    'enforced by type',
    writeOnly,
  ),
  d.account(
    d.cite(MAP, 'remarks', 'no longer be used|rely on the address'),
    'enforced by type',
    'Views are detached when their mapping ends.',
  ),
  d.account(
    d.cite(MAP, 'description', 'disclose'),
    'enforced by type',
    'A mapping without a pointer has no views.',
  ),
  d.account(
    d.cite(MAP, 'remarks', 'finishes writing|must write to memory|between CPU and GPU'),
    'not enforced',
    timing,
  ),
  d.account(
    d.cite(MAP, 'remarks', 'never needs|required by the app'),
    'advisory',
    'It permits, and demands nothing.',
  ),
];
