import * as c from '../../generated/ts/d3d11/constants.js';
import type { ID3D11DeviceContext } from '../../generated/ts/d3d11/ID3D11DeviceContext.js';
import type { ID3D11Resource } from '../../generated/ts/d3d11/ID3D11Resource.js';
import {
  type Bytes,
  type CopyOptions,
  type MappingFor,
  type ReadResult,
  readBytes,
  readCopyOptions,
} from '../../runtime/internal.js';
import { WAIT_OPTIONS, type WaitOptions, readWaitOptions, waitFor } from '../wait.js';
import { canCopy } from './format-support.js';
import { copyToStaging } from './staging.js';
import { requireSubresource } from './subresource.js';

type Streaming = typeof c.D3D11_MAP_WRITE_DISCARD | typeof c.D3D11_MAP_WRITE_NO_OVERWRITE;
type MappingOf<Type> = MappingFor<Type, typeof c.D3D11_MAP_READ, typeof c.D3D11_MAP_WRITE | Streaming>;

/** Polls, and after the first miss flushes: work that is still queued on the context would never finish. */
function whenDone<T>(
  method: string,
  context: ID3D11DeviceContext,
  attempt: () => T | null,
  options: WaitOptions,
): Promise<T> {
  return waitFor(method, { attempt, onMiss: () => context.Flush() }, options);
}

/** Null while the GPU is busy. Mapping and reading happen in one turn, so that two reads do not meet. */
function tryToRead(
  context: ID3D11DeviceContext,
  resource: ID3D11Resource,
  subresource: number,
  into: Bytes | null | undefined,
  options: CopyOptions,
): Bytes | null {
  using mapping = context.Map(resource, subresource, c.D3D11_MAP_READ, c.D3D11_MAP_FLAG_DO_NOT_WAIT);
  return mapping && mapping.read(into as Bytes, options);
}

export const contextHelpers = {
  /** Like `read`, for any texture or buffer: one that cannot be mapped goes through a reused staging resource. */
  readback<T extends Bytes | null | undefined = undefined>(
    this: ID3D11DeviceContext,
    pResource: ID3D11Resource,
    Subresource: number,
    into?: T,
    options?: CopyOptions,
  ): ReadResult<T> {
    const method = 'ID3D11DeviceContext.readback';
    if (into != null) readBytes(into, method, 'into');
    const wanted = readCopyOptions(options, method) ?? {};
    const source = requireSubresource(method, this, pResource, Subresource);
    if (source.isMappable) return this.read(pResource, Subresource, into as Bytes, wanted) as ReadResult<T>;
    using copy = copyToStaging(method, source, wanted);
    return this.read(copy.resource, copy.subresource, into as Bytes, copy.options) as ReadResult<T>;
  },

  /** Like `readback`, but leaves the event loop free until the GPU has finished. */
  async readAsync<T extends Bytes | null | undefined = undefined>(
    this: ID3D11DeviceContext,
    pResource: ID3D11Resource,
    Subresource: number,
    into?: T,
    options: CopyOptions & WaitOptions = {},
  ): Promise<ReadResult<T>> {
    const method = 'ID3D11DeviceContext.readAsync';
    if (into != null) readBytes(into, method, 'into');
    const wait = readWaitOptions(method, options);
    const wanted = readCopyOptions(options, method, WAIT_OPTIONS) ?? {};
    const source = requireSubresource(method, this, pResource, Subresource);
    if (source.isMappable) {
      const inPlace = (): Bytes | null => tryToRead(this, pResource, Subresource, into, wanted);
      const result = inPlace() ?? (canCopy(source) ? null : await whenDone(method, this, inPlace, wait));
      if (result) return result as ReadResult<T>;
    }
    // Even a mappable resource is copied if it is busy, or what is written to it meanwhile would be read.
    using copy = copyToStaging(method, source, wanted);
    const attempt = (): Bytes | null => tryToRead(this, copy.resource, copy.subresource, into, copy.options);
    return (await whenDone(method, this, attempt, wait)) as ReadResult<T>;
  },

  /** Like `Map`, but leaves the event loop free until the GPU has finished with the resource. */
  async mapAsync<const Type extends c.D3D11_MAP>(
    this: ID3D11DeviceContext,
    pResource: ID3D11Resource,
    Subresource: number,
    MapType: Type,
    options: WaitOptions = {},
  ): Promise<MappingOf<Type>> {
    const method = 'ID3D11DeviceContext.mapAsync';
    // The streaming map types never wait, and refuse the flag.
    const neverWaits = MapType === c.D3D11_MAP_WRITE_DISCARD || MapType === c.D3D11_MAP_WRITE_NO_OVERWRITE;
    const attempt = (): MappingOf<Type> | null =>
      this.Map<c.D3D11_MAP, number>(
        pResource,
        Subresource,
        MapType,
        neverWaits ? 0 : c.D3D11_MAP_FLAG_DO_NOT_WAIT,
      );
    return await whenDone(method, this, attempt, readWaitOptions(method, options));
  },
};
