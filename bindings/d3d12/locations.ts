import * as d from 'd3d-bindgen';
import { isBuffer } from '../shared.js';
import { unlessDenied } from './features.js';

const LOCATION = 'D3D12_TEXTURE_COPY_LOCATION';

export type Location = d.Term<typeof LOCATION>;

export const isPlaced = ({ Type }: Location): d.Operand =>
  d.is(Type, 'D3D12_TEXTURE_COPY_TYPE_PLACED_FOOTPRINT');

export const locations: d.Declaration[] = [
  d.property('D3D12_SUBRESOURCE_FOOTPRINT', 'shape', ({ Width, Height, Depth, Format }) =>
    d.shapeOf({ dimension: 3, width: Width, height: Height, depth: Depth, format: Format }),
  ),
  d.property(LOCATION, 'shape', (place) =>
    d.choose(isPlaced(place), place.PlacedFootprint.Footprint.shape, place.pResource.shape),
  ),
  d.property(LOCATION, 'subresource', (place) => d.choose(isPlaced(place), 0, place.SubresourceIndex)),
  d.guard(LOCATION, 'type-matches-resource', (place) => ({
    require: d.choose(
      isPlaced(place),
      isBuffer(place.pResource.shape),
      d.not(isBuffer(place.pResource.shape)),
    ),
    summary: 'a placed footprint needs a buffer, and a subresource index a texture',
  })),
  d.retire(
    'D3D12_SUBRESOURCE_FOOTPRINT/row-pitch.*',
    'A device may lift it. The rule D3D12_TEXTURE_COPY_LOCATION/footprint-aligned asks the device.',
  ),
  d.rule(LOCATION, 'footprint-aligned', (place) => {
    const { Offset, Footprint } = place.PlacedFootprint;
    const { options13 } = place.pResource.device;
    return {
      when: isPlaced(place),
      require: d.or(
        d.and(
          d.multipleOf(Footprint.RowPitch, 'D3D12_TEXTURE_DATA_PITCH_ALIGNMENT'),
          d.multipleOf(Offset, 'D3D12_TEXTURE_DATA_PLACEMENT_ALIGNMENT'),
        ),
        d.and(
          d.isWholeBlocks(Footprint.shape, Footprint.RowPitch),
          d.isWholeBlocks(Footprint.shape, Offset),
          unlessDenied(options13, options13.UnrestrictedBufferTextureCopyPitchSupported),
        ),
      ),
      summary:
        'a footprint needs a RowPitch in multiples of 256 and an Offset in multiples of 512, or whole texels where the device reports UnrestrictedBufferTextureCopyPitchSupported',
      remedy: 'Take it from GetCopyableFootprints.',
      cites: d.cite('D3D12_SUBRESOURCE_FOOTPRINT', 'RowPitch', 'D3D12_TEXTURE_DATA_PITCH_ALIGNMENT'),
      evidence: 'VulkanOn12 in DirectX-Specs',
    };
  }),
  d.rule(LOCATION, 'footprint-inside-buffer', (place) => {
    const { Offset, Footprint } = place.PlacedFootprint;
    return {
      when: isPlaced(place),
      require: d.and(
        d.lessThan(0, d.times(Footprint.Width, d.times(Footprint.Height, Footprint.Depth))),
        d.rowsApart({ shape: Footprint.shape, subresource: 0, box: null }, Footprint.RowPitch, null),
        d.atMost(
          d.plus(Offset, d.hostBytes(Footprint.shape, 0, null, Footprint.RowPitch, null)),
          place.pResource.shape.width,
        ),
      ),
      summary:
        'the call needs a footprint that lies inside its buffer, with a row pitch no smaller than a row',
      remedy: 'Take it, and the size of the buffer, from GetCopyableFootprints.',
      guardsMemory: true,
      cites: [
        d.cite('D3D12_PLACED_SUBRESOURCE_FOOTPRINT', 'remarks', 'fit'),
        d.cite('D3D12_SUBRESOURCE_FOOTPRINT', 'RowPitch', 'row'),
      ],
    };
  }),
  d.guard(LOCATION, 'driver-has-planes', (place) => {
    const { shape, device } = place.pResource;
    return {
      when: d.and(d.not(isPlaced(place)), d.hasPlanes(shape.format)),
      require: d.or(
        d.lessThan(place.SubresourceIndex, d.times(shape.mipLevels, shape.arraySize)),
        d.is(device.stencilBytes, 1),
      ),
      summary:
        'a copy of the second plane of a texture needs a driver that has planes, which this one has not',
      remedy: 'Copy the whole texture with CopyResource, or read the plane in a shader.',
    };
  }),
];
