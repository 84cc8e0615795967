import { type Member, Members } from '../plan/members.js';
import type { ValueType } from '../plan/plan.js';

/** The members of a plan that no longer changes, so that each type's are listed once. */
export class FinalMembers extends Members {
  readonly #ofTypes = new Map<string, Member[]>();

  override of(type: ValueType): Member[] {
    if (type.kind !== 'object' && (type.kind !== 'struct' || type.variants)) return super.of(type);
    const members = this.#ofTypes.get(type.name) ?? super.of(type);
    this.#ofTypes.set(type.name, members);
    return members;
  }
}
