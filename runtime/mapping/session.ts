import { addon } from '../addon.js';
import type { View } from '../arguments/bytes.js';
import type { ObjectState } from '../objects/object-state.js';
import { failed, failure } from '../status.js';
import { type Range, Word, lastStatus, requestRange, words } from './request.js';
import { Shadow } from './shadow.js';
import type { Target } from './targets.js';

function remove(sessions: Session[], session: Session): void {
  if (sessions[sessions.length - 1] === session) sessions.pop();
  else sessions.splice(sessions.indexOf(session), 1);
}

/**
 * One Map that has not been balanced yet. It sees to it that no view outlives the memory.
 * Users never reach one, so it does without `#` members, which slow its construction.
 */
export class Session {
  /** False once JavaScript may no longer use the mapping. */
  open = true;
  /** The bytes written so far. A negative start stands for all. */
  writtenBegin = 0;
  writtenEnd = 0;
  shadow: Shadow | undefined = undefined;
  readonly id = words[Word.MappingId];
  readonly scope: ObjectState | null;
  private memory: ArrayBuffer | undefined = undefined;
  /** Takes the place of `memory` while the mapping waits for its view to be collected. */
  private watchedMemory: WeakRef<ArrayBuffer> | undefined = undefined;
  private hasView = false;

  constructor(readonly target: Target) {
    this.scope = target.scope?.state ?? null;
    target.resource.state.mappings.push(this);
    if (target.owner !== target.resource) target.owner.state.owned.push(this);
    target.resource.pins++;
    target.owner.pins++;
  }

  /** The memory itself; nothing where the host forbids that. */
  externalBuffer(byteLength: number): ArrayBuffer | undefined {
    if (!this.hasView && !this.shadow) {
      this.memory = addon().createView(this.id, byteLength) ?? undefined;
      this.hasView = this.memory !== undefined;
    }
    return this.memory;
  }

  buffer(byteLength: number): ArrayBuffer {
    return (
      this.externalBuffer(byteLength) ??
      (this.shadow ??= new Shadow(this.id, byteLength, this.target.writable)).buffer
    );
  }

  /** Makes the copy that has been planned. */
  copy(host: View): void {
    words[Word.MappingId] = this.id;
    addon().copy(host);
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
    if (this.hasView && !this.detachView() && !this.finishWithView()) {
      throw new TypeError(
        `${this.target.method}: the mapping's buffer was transferred, so it cannot be taken back. ` +
          'The resource stays mapped until the new buffer is collected. Copy mapped bytes instead of transferring them.',
      );
    }
    this.shadow?.push();
    const lostWrites = this.shadow && !addon().detach(this.shadow.buffer) && this.target.writable;
    const status = this.finish(range);
    if (lostWrites)
      throw new TypeError(
        `${this.target.method}: the mapping's buffer was transferred, and what was written to it is lost.`,
      );
    return status;
  }

  /** For a release, which must not throw. */
  endQuietly(): void {
    if (this.open) warnOnError(() => this.end());
  }

  /** No wrapper of the resource is left, but a view may be: the mapping then lasts as long as that. */
  abandon(): void {
    if (!this.open || (this.hasView && !this.finishWithView())) return;
    this.shadow?.push();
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
    const { method, owner, resource } = this.target;
    if (range === undefined) requestRange(this.writtenBegin, this.writtenEnd);
    else requestRange(range?.[0] ?? -1, range?.[1] ?? -1);
    words[Word.MappingId] = this.id;
    addon().unmap();
    const status = lastStatus();
    const error = failed(status) ? failure(`${method} (unmapping)`, status, owner) : undefined;
    remove(resource.state.mappings, this);
    if (owner !== resource) remove(owner.state.owned, this);
    resource.pins--;
    owner.pins--;
    resource.settle();
    owner.settle();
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
