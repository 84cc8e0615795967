import { addon } from '../addon.js';
import type { View } from '../arguments/bytes.js';
import { block } from '../crossing/block.js';
import { takeStatus } from '../crossing/take.js';
import type { Layout } from '../layout/layout.js';
import { type Loan, addLoan, removeLoan } from '../objects/loans.js';
import type { ObjectState } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';
import { failed, failure } from '../status.js';
import { writeFlagsOf } from './copy-plan.js';
import type { Range } from './extent.js';
import { putPlainWrite } from './plain-write.js';
import { Shadow, wantsCopies } from './shadow.js';

/** What follows from the arguments of a Map. */
export interface Target {
  /** The method that maps. */
  readonly method: string;
  readonly owner: Reference;
  readonly resource: Reference;
  readonly subresource: number;
  /** Mappings clash only within one scope. */
  readonly scope: Reference | null;
  /** Null for a mapping without a pointer. */
  readonly layout: Layout | null;
  readonly readable: boolean;
  readonly writable: boolean;
  /** Whether handing out a view counts as writing everything. */
  readonly viewsWrite: boolean;
  /** The documented alignment, or 0. */
  readonly alignment: number;
}

const STAYS_MAPPED =
  'so it cannot be taken back. The resource stays mapped until the new buffer is collected. ' +
  'Copy mapped bytes instead of transferring them.';

/** A field that has held a double makes V8 allocate for it in every object. */
function whole(word: number): number {
  return (word | 0) === word ? word | 0 : word;
}

/**
 * One Map that has not been balanced yet. It sees to it that no view outlives the memory.
 * Users never reach one, so it does without `#` members, which slow its construction.
 */
export class Session implements Loan {
  readonly id: number;
  readonly rowPitch: number;
  readonly depthPitch: number;
  readonly addressAlignment: number;
  readonly owner: Reference;
  readonly resource: Reference;
  readonly subresource: number;
  readonly scope: ObjectState | null;
  /** False once JavaScript may no longer use the mapping. */
  open = true;
  /** The bytes written so far. A negative start stands for all. */
  writtenBegin = 0;
  writtenEnd = 0;
  shadow: Shadow | undefined = undefined;
  private memory: ArrayBuffer | undefined = undefined;
  /** Takes the place of `memory` while the mapping waits for its view to be collected. */
  private watchedMemory: WeakRef<ArrayBuffer> | undefined = undefined;
  private hasView = false;

  /** Takes the outputs of the acquiring call that has just been made. */
  constructor(readonly target: Target) {
    const { words } = block;
    this.id = (words[1] as number) | 0;
    this.rowPitch = whole(words[2] as number);
    this.depthPitch = whole(words[3] as number);
    this.addressAlignment = (words[4] as number) | 0;
    this.owner = target.owner;
    this.resource = target.resource;
    this.subresource = target.subresource;
    this.scope = target.scope?.state ?? null;
    addLoan(this);
  }

  /** The memory itself; nothing where views are copies. */
  externalBuffer(byteLength: number): ArrayBuffer | undefined {
    if (!this.hasView && !this.shadow && !wantsCopies()) {
      this.memory = addon().createView(this.id, byteLength) ?? undefined;
      this.hasView = this.memory !== undefined;
    }
    return this.memory;
  }

  buffer(byteLength: number): ArrayBuffer {
    return this.externalBuffer(byteLength) ?? (this.shadow ?? this.newShadow(byteLength)).buffer;
  }

  private newShadow(byteLength: number): Shadow {
    for (const { shadow } of this.others()) shadow?.push();
    return (this.shadow = new Shadow(this.id, byteLength, this.target.writable));
  }

  /** The other open mappings of the same memory. */
  private others(): Session[] {
    return (this.resource.state.loans as Session[]).filter(
      (other) => other !== this && other.maps(this.subresource, this.scope),
    );
  }

  maps(subresource: number, scope: ObjectState | null): boolean {
    return this.open && this.subresource === subresource && this.scope === scope;
  }

  /** Sends what was written to a copy on to the memory, and from there to the other copies of it. */
  pushShadow(): void {
    if (!this.shadow) return;
    const others = this.others();
    for (const { shadow } of [...others, this]) shadow?.push();
    for (const { shadow } of others) shadow?.pull();
  }

  /** False for a write that is not plain, or that a copy of the memory would have to follow. */
  writePlainly(data: unknown, offset: number): boolean {
    const { layout, readable, writable } = this.target;
    if (!this.open || !writable || !layout?.isBuffer || this.shadow || this.resource.state.loans.length > 1)
      return false;
    const size = putPlainWrite(1, writeFlagsOf(readable), data, offset, layout.rowBytes);
    if (size === 0) return false;
    block.words[0] = this.id;
    addon().copy(data as View);
    this.noteWritten(offset, offset + size);
    return true;
  }

  noteWritten(begin: number, end: number): void {
    if (begin < this.writtenBegin || end > this.writtenEnd) this.widenWritten(begin, end);
  }

  private widenWritten(begin: number, end: number): void {
    if (begin === end && begin >= 0) return;
    const isFirst = this.writtenEnd === 0 && this.writtenBegin === 0;
    if (isFirst || begin < this.writtenBegin) this.writtenBegin = begin;
    if (end > this.writtenEnd) this.writtenEnd = end;
  }

  /** Ends the mapping. Without a range, the driver is told what was written. */
  end(range?: Range): number {
    this.open = false;
    if (this.hasView && !this.detachView() && !this.finishWithView()) throw this.transferred(STAYS_MAPPED);
    return this.shadow ? this.endWithShadow(this.shadow, range) : this.finish(range);
  }

  private endWithShadow(shadow: Shadow, range?: Range): number {
    const { hasLostWrites } = shadow;
    this.pushShadow();
    shadow.end();
    const status = this.finish(range);
    if (hasLostWrites) throw this.transferred('and what was written to it is lost.');
    return status;
  }

  private transferred(outcome: string): TypeError {
    return new TypeError(`${this.target.method}: the mapping's buffer was transferred, ${outcome}`);
  }

  endQuietly(): void {
    if (this.open) warnOnError(() => this.end());
  }

  /** A view may be left: the mapping then lasts as long as that. */
  abandon(): void {
    if (!this.open || (this.hasView && !this.finishWithView())) return;
    this.pushShadow();
    this.finishQuietly();
  }

  private detachView(): boolean {
    return addon().detachView(this.id, this.memory ?? this.watchedMemory?.deref());
  }

  private finishQuietly(): void {
    this.open = false;
    warnOnError(() => this.finish());
  }

  /** True when nothing reaches the view any more. Otherwise the mapping is finished once that is so. */
  private finishWithView(): boolean {
    this.watchedMemory ??= this.memory && new WeakRef(this.memory);
    this.memory = undefined;
    return addon().watchView(this.id, () => this.finishQuietly());
  }

  private finish(range?: Range): number {
    const { words } = block;
    words[0] = this.id;
    words[1] = range === undefined ? this.writtenBegin : (range?.[0] ?? -1);
    words[2] = range === undefined ? this.writtenEnd : (range?.[1] ?? -1);
    addon().unmap();
    const status = takeStatus();
    const error = failed(status)
      ? failure(`${this.target.method} (unmapping)`, status, this.owner)
      : undefined;
    removeLoan(this);
    if (error) throw error;
    return status;
  }
}

function warnOnError(work: () => unknown): void {
  try {
    work();
  } catch (error) {
    process.emitWarning(error as Error);
  }
}
