import type { ID3D12Resource } from '../../generated/ts/d3d12/ID3D12Resource.js';
import { type CopyOptions, CopyPlan, type View, copyAs } from '../../runtime/internal.js';
import type { Layout } from '../../runtime/layout/layout.js';

// Copies between a caller's array and a staging buffer.

/** A buffer whose first bytes are laid out as `layout`, at its fixed pitch. It may be longer than that. */
export interface Staged {
  buffer: ID3D12Resource;
  layout: Layout;
}

export function writeStaged(
  method: string,
  { buffer, layout }: Staged,
  data: View,
  options: CopyOptions,
): void {
  const plan = CopyPlan.from(options, method);
  plan.write(method, layout, data, false, true);
  using mapping = buffer.Map(0, { Begin: 0, End: 0 });
  copyAs(mapping, layout, plan, data);
}

/** Gives `into`, or a new array. */
export function readStaged(
  method: string,
  { buffer, layout }: Staged,
  into: View | null,
  options: CopyOptions,
): View {
  const plan = CopyPlan.from(options, method);
  const destination = plan.read(method, layout, into, true);
  using mapping = buffer.Map(0);
  copyAs(mapping, layout, plan, destination);
  return destination;
}

/** Throws what `readStaged` would, before the GPU is given work. */
export function checkStagedRead(method: string, { layout }: Staged, into: View, options: CopyOptions): void {
  CopyPlan.from(options, method).read(method, layout, into, true);
}
