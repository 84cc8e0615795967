import { D3D12_TEXTURE_DATA_PITCH_ALIGNMENT } from '../../generated/ts/d3d12/constants.js';
import type { ID3D12Device } from '../../generated/ts/d3d12/ID3D12Device.js';
import type { D3D12_SUBRESOURCE_FOOTPRINT } from '../../generated/ts/d3d12/structs.js';
import { hasPlanes, hasStencil } from '../../runtime/internal.js';
import type { Extent, Layout } from '../../runtime/layout/layout.js';
import type { Part } from '../part.js';
import type { Subresource } from './subresource.js';

/** How a part lies in a staging buffer. Drivers on Vulkan count the pitch in texels, so it holds whole ones. */
export function stagedLayout(layout: Layout, extent: Extent): Layout {
  if (layout.isBuffer) return layout.resized(extent);
  let alignment: number = D3D12_TEXTURE_DATA_PITCH_ALIGNMENT;
  while (alignment % layout.planes[0].bytes !== 0) alignment += D3D12_TEXTURE_DATA_PITCH_ALIGNMENT;
  return layout.resized(extent, alignment);
}

/**
 * The same, as the GPU is told it. That goes by the driver's idea of the subresource and the CPU by ours, so
 * where the two differ, bytes would be wrong or land outside the buffer.
 */
export function footprintOf(
  method: string,
  device: ID3D12Device,
  { resource, index, layout }: Subresource,
  { box, extent }: Part,
): D3D12_SUBRESOURCE_FOOTPRINT {
  const desc = resource.GetDesc();
  const { layouts, numRows, rowSizeInBytes } = device.GetCopyableFootprints(desc, index, 1, 0);
  const whole = layouts[0]?.Footprint;
  const [rowBytes, rowCount] = [Number(rowSizeInBytes[0]), numRows[0]];
  if (rowBytes === layout.rowBytes && rowCount === layout.rowCount && whole?.Depth === layout.depth) {
    return {
      Format: whole.Format,
      Width: box.right - box.left,
      Height: box.bottom - box.top,
      Depth: box.back - box.front,
      RowPitch: stagedLayout(layout, extent).fixedPitch,
    };
  }
  const cause =
    hasPlanes(desc.Format) || hasStencil(desc.Format)
      ? 'The driver has no separate planes for this format.'
      : 'The driver cannot copy this format through a buffer.';
  throw new RangeError(
    `${method}: the driver's footprint of subresource ${index} is not ${layout.rowCount} rows of ${layout.rowBytes} bytes. ${cause}`,
  );
}
