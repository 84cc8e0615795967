import * as d from 'd3d-bindgen';
import { isBuffer } from '../../shared.js';

const LIST = 'ID3D12GraphicsCommandList';

/** The types of query that a heap serves, and the bytes of one result. */
const KINDS: [heap: d.ConstantName, types: d.ConstantName[], bytes: number][] = [
  ['D3D12_QUERY_HEAP_TYPE_OCCLUSION', ['D3D12_QUERY_TYPE_OCCLUSION', 'D3D12_QUERY_TYPE_BINARY_OCCLUSION'], 8],
  ['D3D12_QUERY_HEAP_TYPE_TIMESTAMP', ['D3D12_QUERY_TYPE_TIMESTAMP'], 8],
  ['D3D12_QUERY_HEAP_TYPE_PIPELINE_STATISTICS', ['D3D12_QUERY_TYPE_PIPELINE_STATISTICS'], 88],
  [
    'D3D12_QUERY_HEAP_TYPE_SO_STATISTICS',
    ([0, 1, 2, 3] as const).map((stream) => `D3D12_QUERY_TYPE_SO_STATISTICS_STREAM${stream}` as const),
    16,
  ],
  ['D3D12_QUERY_HEAP_TYPE_VIDEO_DECODE_STATISTICS', ['D3D12_QUERY_TYPE_VIDEO_DECODE_STATISTICS'], 24],
  ['D3D12_QUERY_HEAP_TYPE_PIPELINE_STATISTICS1', ['D3D12_QUERY_TYPE_PIPELINE_STATISTICS1'], 112],
];

const byType = (type: d.Operand, pick: (kind: (typeof KINDS)[number]) => d.Operand): d.Operand =>
  KINDS.reduceRight<d.Operand>(
    (otherwise, kind) => d.choose(d.is(type, ...kind[1]), pick(kind), otherwise),
    -1,
  );

const heapOf = (type: d.Operand): d.Operand => byType(type, ([heap]) => heap);

export const queries: d.Declaration[] = [
  d.effects('ID3D12Device.CreateQueryHeap', ({ pDesc: { Type, Count }, ppvHeap }) => [
    d.hasElements(
      ppvHeap,
      Count,
      d.choose(
        d.is(Type, 'D3D12_QUERY_HEAP_TYPE_COPY_QUEUE_TIMESTAMP'),
        'D3D12_QUERY_HEAP_TYPE_TIMESTAMP',
        Type,
      ),
    ),
  ]),
  d.effects([`${LIST}.BeginQuery`, `${LIST}.EndQuery`], ({ pQueryHeap, Type, Index }) => [
    d.usesElements(pQueryHeap, Index, 1, heapOf(Type)),
  ]),
  d.effects(`${LIST}.ResolveQueryData`, (args) => [
    d.usesElements(args.pQueryHeap, args.StartIndex, args.NumQueries, heapOf(args.Type)),
  ]),
  // Windows fails Close for a query that does not both begin and end in the list. Wine runs the list.
  d.effects(`${LIST}.BeginQuery`, ({ pQueryHeap, Index }) => [d.beginsElement(pQueryHeap, Index)]),
  d.effects(`${LIST}.EndQuery`, ({ pQueryHeap, Type, Index }) => [
    d.onlyIf(d.not(d.is(Type, 'D3D12_QUERY_TYPE_TIMESTAMP')), d.endsElement(pQueryHeap, Index)),
  ]),
  d.effects(`${LIST}.Close`, () => [d.needsAllEnded()]),
  d.guard(`${LIST}.BeginQuery`, 'has-start', ({ Type }) => ({
    require: d.not(d.is(Type, 'D3D12_QUERY_TYPE_TIMESTAMP')),
    summary: 'a timestamp has no start',
    remedy: 'Take it with EndQuery alone.',
  })),
  d.guard(
    `${LIST}.ResolveQueryData`,
    'inside-buffer',
    ({ Type, NumQueries, pDestinationBuffer: { shape }, AlignedDestinationBufferOffset: offset }) => ({
      require: d.and(
        isBuffer(shape),
        d.multipleOf(offset, 8),
        d.atMost(
          d.plus(
            offset,
            d.times(
              NumQueries,
              byType(Type, ([, , bytes]) => bytes),
            ),
          ),
          shape.width,
        ),
      ),
      summary: 'the call needs a buffer with room for the results, from an offset that is a multiple of 8',
      remedy: 'A timestamp takes 8 bytes, and pipeline statistics 88.',
    }),
  ),
];
