import { type Bytes, type View, copyElements, elementTypeOf } from '../arguments/bytes.js';
import type { Session } from './session.js';
import type { TypedArrayClass } from './types.js';

/** Above this many bytes, the native kernels win. */
const LARGEST_WRITE = 4096;

const TYPES: Record<string, TypedArrayClass<View> | undefined> = {
  Uint8Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
};

/** Makes small writes without native code: between arrays of one type, `set` is a copy that the engine checks. */
export class DirectWriter {
  /** How far an element's index is shifted to give its offset. */
  private readonly shift: number;

  private constructor(
    private readonly session: Session,
    private readonly view: View,
    private readonly typeName: string,
  ) {
    this.shift = Math.log2(view.BYTES_PER_ELEMENT);
  }

  /** A writer for arrays of the same type as `model`, where the host and the type allow one. */
  static like(model: View, session: Session, byteLength: number): DirectWriter | undefined {
    const name = elementTypeOf(model) ?? '';
    const type = TYPES[name];
    const buffer = type && session.externalBuffer(byteLength);
    if (!type || !buffer?.byteLength) return undefined;
    return new DirectWriter(
      session,
      new type(buffer, 0, Math.floor(byteLength / type.BYTES_PER_ELEMENT)),
      name,
    );
  }

  /** False for a write that is not of this kind, or that fails. The native one then says why. */
  write(data: Bytes, offset: number): boolean {
    if (elementTypeOf(data) !== this.typeName) return false;
    const { shift } = this;
    const bytes = (data as View).length * (1 << shift);
    const start = offset >>> shift;
    if (!(bytes > 0 && bytes <= LARGEST_WRITE) || start << shift !== offset) return false;
    try {
      // This checks the bounds, and that the mapping has not ended.
      copyElements(this.view, data as View, start);
    } catch {
      return false;
    }
    this.session.noteWritten(offset, offset + bytes);
    return true;
  }
}
