import * as c from '../../generated/ts/d3d11/constants.js';
import type { ID3D11DeviceContext } from '../../generated/ts/d3d11/ID3D11DeviceContext.js';
import type { ID3D11Resource } from '../../generated/ts/d3d11/ID3D11Resource.js';
import type { Bytes, CopyOptions, MappingFor, ReadResult } from '../../runtime/internal.js';
import { type WaitOptions, poll } from '../poll.js';
import { makeReadable } from './staging.js';

type Streaming = typeof c.D3D11_MAP_WRITE_DISCARD | typeof c.D3D11_MAP_WRITE_NO_OVERWRITE;
type MappingOf<Type> = MappingFor<Type, typeof c.D3D11_MAP_READ, typeof c.D3D11_MAP_WRITE | Streaming>;

/** Polls, and after the first miss flushes: work that is still queued on the context would never finish. */
function whenDone<T>(
  method: string,
  context: ID3D11DeviceContext,
  attempt: () => T | null,
  options: WaitOptions,
): Promise<T> {
  let attempts = 0;
  const attemptAndFlush = (): T | null => {
    const result = attempt();
    if (result === null && attempts++ === 0) context.Flush();
    return result;
  };
  return poll(method, attemptAndFlush, options);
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
    using readable = makeReadable('ID3D11DeviceContext.readback', this, pResource, Subresource);
    return this.read(readable.resource, readable.subresource, into as Bytes, options) as ReadResult<T>;
  },

  /** Like `readback`, but leaves the event loop free until the GPU has finished. */
  async readAsync<T extends Bytes | null | undefined = undefined>(
    this: ID3D11DeviceContext,
    pResource: ID3D11Resource,
    Subresource: number,
    into?: T,
    { signal, timeout, ...options }: CopyOptions & WaitOptions = {},
  ): Promise<ReadResult<T>> {
    const method = 'ID3D11DeviceContext.readAsync';
    using readable = makeReadable(method, this, pResource, Subresource);
    // Mapping and reading happen in one turn, so that two reads of one resource do not meet.
    const attempt = (): ReadResult<T> | null => {
      using mapping = this.Map(
        readable.resource,
        readable.subresource,
        c.D3D11_MAP_READ,
        c.D3D11_MAP_FLAG_DO_NOT_WAIT,
      );
      return mapping && (mapping.read(into as Bytes, options) as ReadResult<T>);
    };
    return await whenDone(method, this, attempt, { signal, timeout });
  },

  /** Like `Map`, but leaves the event loop free until the GPU has finished with the resource. */
  mapAsync<const Type extends c.D3D11_MAP>(
    this: ID3D11DeviceContext,
    pResource: ID3D11Resource,
    Subresource: number,
    MapType: Type,
    options: WaitOptions = {},
  ): Promise<MappingOf<Type>> {
    // The streaming map types never wait, and refuse the flag.
    const neverWaits = MapType === c.D3D11_MAP_WRITE_DISCARD || MapType === c.D3D11_MAP_WRITE_NO_OVERWRITE;
    const attempt = (): MappingOf<Type> | null =>
      this.Map<c.D3D11_MAP, number>(
        pResource,
        Subresource,
        MapType,
        neverWaits ? 0 : c.D3D11_MAP_FLAG_DO_NOT_WAIT,
      );
    return whenDone('ID3D11DeviceContext.mapAsync', this, attempt, options);
  },
};
