import { addon } from '../addon.js';
import { type Bytes, type View, readBytes } from '../arguments/bytes.js';
import { outOfRange, wrongType } from '../arguments/faults.js';
import { readSize } from '../arguments/scalars.js';
import { begin } from '../crossing/put.js';
import type { Layout } from '../layout/layout.js';
import { readData } from '../objects/blobs.js';
import type { CopyOptions, FloatOptions } from './copy-options.js';
import { CopyPlan } from './copy-plan.js';
import { DirectWriter } from './direct-writer.js';
import { putExtent } from './extent.js';
import { plainOffsetOf } from './plain-write.js';
import { Session, type Target } from './session.js';
import { noteMapped } from './tracking.js';
import type { Mapping, Plane, PointerlessMapping, ReadWriteMapping, TypedArrayClass } from './types.js';
import { afterWrite, beforeCopy } from './views-in-step.js';

/** A view costs as much as a hundred native copies save, so only a mapping that stays open gets one. */
const WRITES_BEFORE_VIEW = 64;

let sessionOf!: (mapping: Mapping) => Session;

class MappedResource implements PointerlessMapping {
  readonly #session: Session;
  /** The resource's wrapper, whose collection would end the mapping. */
  // eslint-disable-next-line no-unused-private-class-members
  readonly #keepAlive: object;

  constructor(session: Session, keepAlive: object) {
    this.#session = session;
    this.#keepAlive = keepAlive;
  }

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
  #bytes: Uint8Array | undefined = undefined;
  #writes = 0;
  #direct: DirectWriter | undefined = undefined;

  static {
    sessionOf = (mapping) => (mapping as MappedMemory).#session;
  }

  constructor(session: Session, keepAlive: object, layout: Layout) {
    super(session, keepAlive);
    this.#session = session;
    this.#layout = layout;
  }

  get rowPitch(): number {
    return this.#session.rowPitch;
  }

  get depthPitch(): number {
    return this.#session.depthPitch;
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
    return this.#span;
  }

  get alignment(): number {
    return Math.min(this.#session.target.alignment || Infinity, this.#session.addressAlignment);
  }

  get planes(): Plane[] {
    return this.#layout.planes.map(({ firstRow, rowBytes, rowCount }) => ({
      offset: this.#layout.rowOffset(firstRow, this.#session.rowPitch),
      rowPitch: this.#session.rowPitch / (this.#layout.isHalfRow(firstRow) ? 2 : 1),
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
    if (elementBytes > this.#session.addressAlignment) {
      throw new RangeError(
        `mapping.view: the memory is aligned to ${this.#session.addressAlignment} bytes, not ${elementBytes}.`,
      );
    }
    return new type(this.#readableBuffer('view'), 0, Math.floor(this.#span / elementBytes));
  }

  row(y: number, z = 0): Uint8Array {
    const layout = this.#layout;
    const start =
      layout.rowOffset(index('row', 'y', y, layout.rowCount), this.#session.rowPitch) +
      index('row', 'z', z, layout.depth) * this.#session.depthPitch;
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

  read(into: null | undefined, options: FloatOptions): Float32Array;
  read(into?: null, options?: CopyOptions): Uint8Array;
  read<T extends Bytes>(into: T, options?: CopyOptions): T;
  read(into?: Bytes | null, options?: CopyOptions): Bytes {
    const given = into === null || into === undefined ? null : readBytes(into, 'mapping.read', 'into');
    const plan = CopyPlan.from(options, 'mapping.read');
    this.#require('read', this.#session.target.readable);
    const destination = plan.read('mapping.read', this.#layout, given, true);
    this.#copy(plan, destination);
    plan.recycle();
    return into ?? destination;
  }

  write(data: Bytes, options?: CopyOptions | number): void {
    const offset = options === undefined ? 0 : typeof options === 'number' ? options : plainOffsetOf(options);
    if (this.#direct?.write(data, offset)) return;
    if (!this.#session.writePlainly(data, offset)) this.#writeByPlan(data, options);
    else if (++this.#writes % WRITES_BEFORE_VIEW === 0)
      this.#direct = DirectWriter.like(data as View, this.#session, this.#span);
  }

  flush(): void {
    this.#require('flush', true);
    this.#session.pushShadow();
    this.#session.shadow?.pull();
  }

  #writeByPlan(data: Bytes, options: CopyOptions | number | undefined): void {
    const source = readData(data, 'mapping.write', 'data');
    const plan =
      typeof options === 'number'
        ? CopyPlan.at(options, 'mapping.write')
        : CopyPlan.from(options, 'mapping.write');
    const session = this.#session;
    this.#require('write', session.target.writable);
    plan.write('mapping.write', this.#layout, source, session.target.readable, true);
    this.#copy(plan, source);
    afterWrite(session.resource, session.subresource, session.scope, plan);
    if (this.#layout.isBuffer) session.noteWritten(plan.offset, plan.offset + plan.bytes);
    else session.noteWritten(-1, -1);
    plan.recycle();
  }

  #copy(plan: CopyPlan, host: View): void {
    const session = this.#session;
    beforeCopy(session.resource, session.subresource, session.scope, plan);
    begin(session.id);
    plan.put();
    addon().copy(host);
  }

  /** The size of the memory, which a getter defined on this object cannot change. */
  get #span(): number {
    return this.#layout.span(this.#session.rowPitch, this.#session.depthPitch);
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
  if (readSize(value, `mapping.${member}`, name) < count) return value;
  throw outOfRange(`mapping.${member}`, name, `below ${count}`, value);
}

/** Takes over the mapping that the acquiring call has just made. */
export function openMapping(target: Target, resourceWrapper: object): PointerlessMapping {
  const session = new Session(target);
  if (target.scope !== null) noteMapped(target.scope, target.resource, target.subresource);
  if (target.layout) return new MappedMemory(session, resourceWrapper, target.layout);
  // What is written without a pointer cannot be followed.
  if (target.viewsWrite) session.noteWritten(-1, -1);
  return new MappedResource(session, resourceWrapper);
}

/** Makes a copy that was planned for `layout`, which the first bytes of a mapped buffer are taken to have. */
export function copyAs(mapping: Mapping, layout: Layout, plan: CopyPlan, host: View): void {
  const session = sessionOf(mapping);
  begin(session.id);
  putExtent(layout);
  plan.put();
  addon().copyAs(host);
  if (!plan.isWrite) return;
  const spanned = layout.span(layout.fixedPitch, layout.fixedPitch * layout.rowCount);
  session.noteWritten(0, Math.min(spanned, session.target.layout?.rowBytes ?? 0));
}
