import { type Bytes, bytes } from '../arguments/bytes.js';
import { outOfRange, wrongType } from '../arguments/reader.js';
import { size } from '../arguments/scalars.js';
import type { Layout } from '../layout/layout.js';
import { type CopyOptions, atOffset, readCopyOptions } from './copy-options.js';
import { planRead, planWrite } from './copy-plan.js';
import { DirectWriter } from './direct-writer.js';
import { type Range, Size, Word, requestRange, sizes, words } from './request.js';
import { Session } from './session.js';
import { type Target, requestTarget } from './targets.js';
import type { Plane, PointerlessMapping, ReadWriteMapping, TypedArrayClass } from './types.js';

/** A view costs as much as a hundred native copies save, so only a mapping that stays open gets one. */
const WRITES_BEFORE_VIEW = 64;

class MappedResource implements PointerlessMapping {
  readonly #session: Session;

  constructor(session: Session, keepAlive: object) {
    this.#session = session;
    this.#keepAlive = keepAlive;
  }

  /** The resource's wrapper, whose collection would end the mapping. */
  // eslint-disable-next-line no-unused-private-class-members
  readonly #keepAlive: object;

  get mapped(): boolean {
    return this.#session.open;
  }

  unmap(): void {
    if (this.#session.open) this.#session.end();
  }

  [Symbol.dispose](): void {
    this.unmap();
  }
}

/** Every kind of mapping with a pointer. Its type hides what its access forbids, and it refuses that too. */
class MappedMemory extends MappedResource implements ReadWriteMapping {
  readonly #session: Session;
  readonly #layout: Layout;
  readonly #rowPitch = sizes[Size.RowPitch];
  readonly #depthPitch = sizes[Size.DepthPitch];
  readonly #addressAlignment = words[Word.Alignment];
  #bytes: Uint8Array | undefined = undefined;
  #writes = 0;
  #direct: DirectWriter | undefined = undefined;

  constructor(session: Session, keepAlive: object, layout: Layout) {
    super(session, keepAlive);
    this.#session = session;
    this.#layout = layout;
  }

  get rowPitch(): number {
    return this.#rowPitch;
  }

  get depthPitch(): number {
    return this.#depthPitch;
  }

  get rowBytes(): number {
    return this.#layout.rowBytes;
  }

  get rowCount(): number {
    return this.#layout.rowCount;
  }

  get depth(): number {
    return this.#layout.depth;
  }

  get byteLength(): number {
    return this.#layout.span(this.#rowPitch, this.#depthPitch);
  }

  get alignment(): number {
    return Math.min(this.#session.target.alignment || Infinity, this.#addressAlignment);
  }

  get planes(): Plane[] {
    return this.#layout.planes.map(({ firstRow, rowBytes, rowCount }) => ({
      offset: this.#layout.rowOffset(firstRow, this.#rowPitch),
      rowPitch: this.#rowPitch / (this.#layout.isHalfRow(firstRow) ? 2 : 1),
      rowBytes,
      rowCount,
    }));
  }

  get zeroCopy(): boolean {
    this.#require('zeroCopy', true);
    return this.#session.externalBuffer(this.#span) !== undefined;
  }

  get bytes(): Uint8Array {
    this.#requireAccess('bytes', this.#session.target.readable);
    return this.#wholeView('bytes');
  }

  get unsafeBytes(): Uint8Array {
    return this.#wholeView('unsafeBytes');
  }

  view<T>(type: TypedArrayClass<T>): T {
    const elementBytes = typeof type === 'function' ? type.BYTES_PER_ELEMENT : undefined;
    if (!elementBytes) throw wrongType('mapping.view', 'type', 'a typed array class', type);
    if (elementBytes > this.#addressAlignment) {
      throw new RangeError(
        `mapping.view: the memory is aligned to ${this.#addressAlignment} bytes, not ${elementBytes}.`,
      );
    }
    return new type(this.#readableBuffer('view'), 0, Math.floor(this.#span / elementBytes));
  }

  row(y: number, z = 0): Uint8Array {
    const layout = this.#layout;
    const start =
      layout.rowOffset(index('row', 'y', y, layout.rowCount), this.#rowPitch) +
      index('row', 'z', z, layout.depth) * this.#depthPitch;
    return new Uint8Array(
      this.#readableBuffer('row'),
      start,
      layout.rowBytes / (layout.isHalfRow(y) ? 2 : 1),
    );
  }

  plane(which: number): Uint8Array {
    const { planes } = this;
    const { offset, rowPitch, rowBytes, rowCount } = planes[
      index('plane', 'index', which, planes.length)
    ] as Plane;
    const length = planes.length === 1 ? this.#span : (rowCount - 1) * rowPitch + rowBytes;
    return new Uint8Array(this.#readableBuffer('plane'), offset, length);
  }

  read(into?: null, options?: CopyOptions): Uint8Array;
  read<T extends Bytes>(into: T, options?: CopyOptions): T;
  read(into?: Bytes | null, options?: CopyOptions): Bytes {
    const given = bytes.orNull.read(into, 'mapping.read', 'into');
    const copy = readCopyOptions(options, 'mapping.read');
    this.#require('read', this.#session.target.readable);
    this.#session.shadow?.push();
    const destination = planRead('mapping.read', this.#session.target, given, copy);
    this.#session.copy(destination);
    return into ?? destination;
  }

  write(data: Bytes, options?: CopyOptions | number): void {
    const offset = options === undefined ? 0 : options;
    if (typeof offset !== 'number' || !this.#direct?.write(data, offset)) this.#writeNatively(data, options);
  }

  #writeNatively(data: Bytes, options: CopyOptions | number | undefined): void {
    const source = bytes.read(data, 'mapping.write', 'data');
    const copy = readCopyOptions(typeof options === 'number' ? atOffset(options) : options, 'mapping.write');
    const session = this.#session;
    this.#require('write', session.target.writable);
    planWrite('mapping.write', session.target, source, copy);
    session.copy(source);
    session.shadow?.mirror(source);
    if (!this.#layout.isBuffer) return session.noteWritten(-1, -1);
    session.noteWritten(sizes[Size.CopyOffset], sizes[Size.CopyOffset] + sizes[Size.CopyBytes]);
    if (++this.#writes % WRITES_BEFORE_VIEW === 0)
      this.#direct = DirectWriter.like(source, session, this.#span);
  }

  flush(): void {
    this.#require('flush', true);
    this.#session.shadow?.push();
    if (this.#session.target.readable) this.#session.shadow?.pull();
  }

  /** The size of the memory, which a getter defined on this object cannot change. */
  get #span(): number {
    return this.#layout.span(this.#rowPitch, this.#depthPitch);
  }

  #wholeView(member: string): Uint8Array {
    if (!this.#session.open) return (this.#bytes ??= new Uint8Array(0));
    return (this.#bytes ??= new Uint8Array(this.#handOut(member)));
  }

  #readableBuffer(member: string): ArrayBuffer {
    this.#requireAccess(member, this.#session.target.readable);
    return this.#handOut(member);
  }

  #handOut(member: string): ArrayBuffer {
    this.#require(member, true);
    if (this.#session.target.viewsWrite) this.#session.noteWritten(-1, -1);
    return this.#session.buffer(this.#span);
  }

  #requireAccess(member: string, allowed: boolean): void {
    if (allowed) return;
    const access = this.#session.target.readable ? 'read-only' : 'write-only';
    throw new TypeError(`mapping.${member}: this mapping is ${access}.`);
  }

  #require(member: string, allowed: boolean): void {
    if (!this.#session.open) throw new TypeError(`mapping.${member}: the mapping has ended.`);
    this.#requireAccess(member, allowed);
  }
}

function index(member: string, name: string, value: number, count: number): number {
  if (size.read(value, `mapping.${member}`, name) < count) return value;
  throw outOfRange(`mapping.${member}`, name, `below ${count}`, value);
}

/** Describes a mapping to native code, just before the acquiring call. */
export function prepareMap(target: Target, range: Range = null): void {
  requestTarget(target);
  requestRange(range ? range[0] : -1, range ? range[1] : -1);
}

/** Takes over the mapping that the acquiring call has just made. */
export function openMapping(target: Target, resourceWrapper: object): PointerlessMapping {
  const session = new Session(target);
  if (target.layout) return new MappedMemory(session, resourceWrapper, target.layout);
  // What is written without a pointer cannot be followed.
  if (target.viewsWrite) session.noteWritten(-1, -1);
  return new MappedResource(session, resourceWrapper);
}
