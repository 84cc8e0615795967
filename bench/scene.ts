import type { ComObject } from 'd3d-bindgen/d3d11';
import { judge, show } from './measure.js';

// What the races of ordinary calls share. Their objects and arguments change from call to call, as in calls.cc.

export const OBJECTS = 16;
export const BLOCK = Uint8Array.from({ length: 256 }, (_, index) => 255 - index);
export const EIGHT_BLOCKS = Uint8Array.from({ length: 8 * 256 }, (_, index) => 255 - (index & 255));

export class Scene<T extends ComObject> implements Disposable {
  readonly objects: T[];
  /** Those of the object that is called and of the others, for C++. */
  readonly addresses: BigUint64Array;
  /** Those of the others, for koffi. */
  readonly pointers: bigint[];

  constructor(self: ComObject, create: (index: number) => T) {
    this.objects = Array.from({ length: OBJECTS }, (_, index) => create(index));
    this.pointers = this.objects.map(({ address }) => address);
    this.addresses = BigUint64Array.of(self.address, ...this.pointers);
  }

  [Symbol.dispose](): void {
    for (const object of this.objects) object.Release();
  }
}

export function judgeCall(times: Record<'C++' | 'bindings' | 'koffi', number>, atLeast: number): void {
  judge('koffi / bindings', times.koffi / times.bindings, { atLeast });
  show('ns more than C++', times.bindings - times['C++']);
}
