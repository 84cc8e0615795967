import type { ID3D11Resource } from '../../generated/ts/d3d11/ID3D11Resource.js';
import type { FloatOptions } from '../../runtime/internal.js';
import type { WaitOptions } from '../wait.js';

/** The overloads of the reading helpers that make a `Float32Array`. */
export interface FloatReads {
  readback(
    pResource: ID3D11Resource,
    Subresource: number,
    into: null | undefined,
    options: FloatOptions,
  ): Float32Array;
  readAsync(
    pResource: ID3D11Resource,
    Subresource: number,
    into: null | undefined,
    options: FloatOptions & WaitOptions,
  ): Promise<Float32Array>;
}
