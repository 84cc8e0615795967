import type { ID3D12Resource } from '../../generated/ts/d3d12/ID3D12Resource.js';
import type { FloatOptions } from '../../runtime/internal.js';
import type { WaitOptions } from '../wait.js';
import type { TransferOptions } from './transfer.js';

type Options = TransferOptions & FloatOptions;

/** The overloads of the reading helpers that make a `Float32Array`. */
export interface FloatReads {
  readback(
    resource: ID3D12Resource,
    subresource: number,
    into: null | undefined,
    options: Options,
  ): Float32Array;
  readAsync(
    resource: ID3D12Resource,
    subresource: number,
    into: null | undefined,
    options: Options & WaitOptions,
  ): Promise<Float32Array>;
}
