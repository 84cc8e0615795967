import type { Layout } from '../layout/layout.js';
import type { ObjectState } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';
import type { CopyPlan } from './copy-plan.js';
import type { Session } from './session.js';

// Where views are copies, a read or write of the same memory by any route has to meet them as it would meet real
// views: it sees what was set in them, and they show what it wrote.

function step(
  direction: 'push' | 'pull',
  resource: Reference,
  subresource: number,
  scope: ObjectState | null,
  plan: CopyPlan,
): void {
  const sessions = resource.state.loans as Session[];
  for (let index = 0; index < sessions.length; index++) {
    const session = sessions[index] as Session;
    if (session.shadow === undefined || !session.maps(subresource, scope)) continue;
    session.shadow[direction](
      ...plan.span(session.target.layout as Layout, session.rowPitch, session.depthPitch),
    );
  }
}

export function beforeCopy(
  resource: Reference,
  subresource: number,
  scope: ObjectState | null,
  plan: CopyPlan,
): void {
  if (resource.state.loans.length > 0) step('push', resource, subresource, scope, plan);
}

export function afterWrite(
  resource: Reference,
  subresource: number,
  scope: ObjectState | null,
  plan: CopyPlan,
): void {
  if (resource.state.loans.length > 0) step('pull', resource, subresource, scope, plan);
}
