import type { ComObject, Reference } from '../runtime/internal.js';

/** What a wrapper tells a hook. The arguments have been checked and copied. */
export interface HookCall<Args extends unknown[] = []> {
  method: string;
  self: Reference;
  args: [...Args, ...unknown[]];
  /** After a call that makes an object. */
  created?: ComObject;
}
