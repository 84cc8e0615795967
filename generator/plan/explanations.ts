import { UserError } from '../diagnostics.js';
import { splitName } from '../names.js';
import { type Members, siteOfMethod } from './members.js';
import { bindingAt } from './page-names.js';
import { NUMBER, type Plan } from './plan.js';
import type { Sources } from './value-types.js';

/** Gives methods the causes that are looked for after a failure. */
export function planExplanations(sources: Sources, plan: Plan, members: Members): void {
  for (const { method: name, code, asks, when, says, at } of sources.config.all('explanation')) {
    const add = (): void => {
      const method = plan.methods.get(name);
      if (method?.returns !== 'status')
        throw new UserError(
          `${name} ${method ? 'returns no status' : 'is not bound'}, so it has no failure to explain.`,
        );
      const { owner = '', member } = splitName(asks?.method ?? '');
      if (
        asks &&
        !(plan.methods.has(asks.method) && members.lineage(method.symbol.interface ?? '').includes(owner))
      )
        throw new UserError(`${asks.method} is no bound method of the object that ${name} is called on.`);
      const site = { ...siteOfMethod(method), items: asks && { answer: NUMBER } };
      const bind = bindingAt(site, method.symbol, sources, members);
      (method.explanations ??= []).push({
        code,
        says,
        when: bind(when),
        asks: asks && { method: member, args: asks.args.map(bind) },
      });
    };
    sources.diagnostics.attempt(add, 'error', at);
  }
}
