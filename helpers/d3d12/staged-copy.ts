import { native } from '../../generated/ts/addon.js';
import { checkMap } from '../../generated/ts/checks/ID3D12Resource.js';
import type { ID3D12Resource } from '../../generated/ts/d3d12/ID3D12Resource.js';
import * as types from '../../generated/ts/types.js';
import * as runtime from '../../runtime/internal.js';
import type { CopyOptions, View } from '../../runtime/internal.js';
import type { Layout } from '../../runtime/layout/layout.js';

// Copies between a caller's array and a staging buffer. The options have been checked and copied.

/** A buffer whose first bytes are laid out as `layout`, at its fixed pitch. It may be longer than that. */
export interface Staged {
  buffer: ID3D12Resource;
  layout: Layout;
}

function targetOf(method: string, { buffer, layout }: Staged): runtime.Target {
  const reference = types.ID3D12Resource.read(buffer, method, 'the staging buffer');
  return runtime.createTarget({ ...checkMap(method, reference, 0, null, true), layout });
}

function copy(method: string, { resource }: runtime.Target, host: View): void {
  native().ID3D12Resource_MapAndCopy(host);
  const status = runtime.lastStatus();
  if (runtime.failed(status)) throw runtime.failure(method, status, resource);
}

export function writeStaged(method: string, staged: Staged, data: View, options: CopyOptions): void {
  const target = targetOf(method, staged);
  runtime.planWrite(method, target, data, options);
  copy(method, target, data);
}

/** Gives `into`, or a new array. */
export function readStaged(method: string, staged: Staged, into: View | null, options: CopyOptions): View {
  const target = targetOf(method, staged);
  const destination = runtime.planRead(method, target, into, options);
  copy(method, target, destination);
  return destination;
}

/** Throws what `readStaged` would, before the GPU is given work. */
export function checkStagedRead(method: string, staged: Staged, into: View, options: CopyOptions): void {
  runtime.planRead(method, targetOf(method, staged), into, options);
}
