import { type EffectPlan, type ParamPlan, isOutput, paramNamed } from '../../plan/plan.js';
import { type Expr, pathOf } from '../../rules/expr.js';
import { quote } from '../output.js';
import { exposing, followingAll } from './addresses.js';
import type { Body } from './body.js';
import { quotedPath } from './expressions.js';
import { shaderSteps } from './shader-effects.js';

/** Dropping a call comes last, so that it is refused for whatever else is wrong. A closed list is the first fault. */
const RANKS: Partial<Record<EffectPlan['kind'], number>> = { records: -1, needsBound: 1, doesNothing: 1 };

/** The statements of one effect: those that may refuse the call, and those that follow its success. */
export interface Steps {
  before?: string[];
  after?: string[];
}

/** Writes the effects of a method as calls of runtime/effects. */
export class EffectWriter {
  constructor(private readonly body: Body) {}

  #call(name: string, ...args: (string | string[])[]): string[] {
    return [`${this.body.file.call(name, ...args)};`];
  }

  get #isQueue(): boolean {
    const lineage = this.body.members.lineage(this.body.method.symbol.interface ?? '');
    return this.body.file.plan.timelines.some(({ signal }) =>
      lineage.includes(signal.symbol.interface ?? ''),
    );
  }

  #has(kind: EffectPlan['kind']): boolean {
    return this.body.method.effects.some((effect) => effect.kind === kind);
  }

  get #scope(): string {
    return this.body.method.scope ? 'scope' : 'null';
  }

  #outputAt(expr: Expr): ParamPlan | undefined {
    const param = expr.op === 'param' ? paramNamed(this.body.method, expr.name) : undefined;
    return param && isOutput(param) ? param : undefined;
  }

  /** The reference of an argument or an output. */
  #object(expr: Expr): string {
    const { file, local, expressions } = this.body;
    const output = this.#outputAt(expr);
    return output ? `${file.call('referenceOf', local(output.name))} ?? null` : expressions.write(expr);
  }

  #isArray(expr: Expr): boolean {
    return !this.#outputAt(expr) && this.body.members.typeOf(expr, this.body.site).kind === 'array';
  }

  #using({ object, subresource }: EffectPlan & { kind: 'reads' | 'writes' }): string[] {
    const { members, site, file, expressions } = this.body;
    const type = members.typeOf(object, site);
    const element = type.kind === 'array' ? type.element : type;
    const fact = members.find(element, 'resource')?.derived;
    const using = (each: string): string[] => {
      const behind =
        fact && `${file.member('facts', `${fact.owner.name}_resource`, fact.owner.name)}.of(${each})`;
      const resource = behind ? `${element.nullable ? `${each} && ` : ''}${behind}` : each;
      return this.#call(
        'use',
        this.#scope,
        resource,
        expressions.number(subresource),
        'method',
        quotedPath(object),
      );
    };
    if (type.kind !== 'array') return using(expressions.write(object));
    return [
      `for (const element of ${expressions.write(object)}${type.nullable ? ' ?? []' : ''}) ${using('element').join()}`,
    ];
  }

  #recording(): Steps {
    const { body } = this;
    if (this.#isQueue) {
      const listing = body.forEachObject(body.method.params, ({ code }) => `given.push(${code});`);
      const list = `const given: (${body.file.runtimeType('Reference')} | null)[] = [];`;
      return {
        after: listing.length > 0 ? [list, ...listing, ...this.#call('keepArguments', 'self', 'given')] : [],
      };
    }
    const keeping = this.#keeping(body.method.params);
    const required = this.#call('requireRecording', 'self', 'method').join();
    const isUsed = keeping.length > 0 || this.#has('followsAddresses');
    return { before: [isUsed ? `const recording = ${required}` : required], after: keeping };
  }

  #keeping(params: ParamPlan[]): string[] {
    return this.body.forEachObject(params, ({ code }) => this.#call('record', 'recording', code).join());
  }

  #starting({ list, storage }: EffectPlan & { kind: 'startsRecording' }): string[] {
    const keeping = this.#keeping(
      this.body.method.params.filter(({ name }) => name !== pathOf(storage)?.[0]),
    );
    const start = this.#call('startRecording', this.#object(list), this.#object(storage)).join();
    return [keeping.length > 0 ? `const recording = ${start}` : start, ...keeping];
  }

  #needing({ bank, getter }: EffectPlan & { kind: 'needsBound' }): string {
    const { file } = this.body;
    const [owner = '', name] = getter.split('.');
    const answer = file.call('ask', 'self', file.member('types', owner), `(object) => object.${name}()`);
    return `if (!${file.call('isBound', 'self', file.bank(bank))} && !${file.call('isSet', answer, 'method', file.bank(bank))}) return;`;
  }

  #stepsOf(effect: EffectPlan): Steps {
    const { file, expressions } = this.body;
    const numbers = (...exprs: Expr[]): string[] => exprs.map((expr) => expressions.number(expr));
    switch (effect.kind) {
      case 'reads':
      case 'writes':
        return { before: this.#using(effect) };
      case 'binds': {
        const { bank, first, objects, weakly, on } = effect;
        const args = [
          this.#object(on),
          file.bank(bank),
          expressions.number(first),
          this.#object(objects),
          ...(weakly ? ['true'] : []),
        ];
        return { after: this.#call(this.#isArray(objects) ? 'bindAll' : 'bind', args) };
      }
      case 'unbinds':
        return { after: this.#call('unbind', this.#object(effect.on), quote(effect.prefix)) };
      case 'needsBoth':
        return {
          before: this.#call(
            'requireBothOrNeither',
            'self',
            file.bank(effect.bank),
            file.bank(effect.other),
            'method',
          ),
        };
      case 'copiesBound':
        return { after: this.#call('copyBound', this.#object(effect.from), this.#object(effect.to)) };
      case 'holds':
        return { after: this.#call('hold', this.#object(effect.holder), this.#object(effect.held)) };
      case 'hasElements':
        return {
          after: this.#call(
            'noteElements',
            this.#object(effect.output),
            numbers(effect.count, effect.ofKind),
          ),
        };
      case 'usesElements': {
        const { row, first, count, ofKind } = effect;
        return {
          before: this.#call(
            'requireElements',
            this.#object(row),
            numbers(first, count, ofKind),
            'method',
            quotedPath(row),
          ),
        };
      }
      case 'beginsElement':
      case 'endsElement': {
        const begins = String(effect.kind === 'beginsElement');
        return {
          before: this.#call(
            'turnElement',
            'self',
            this.#object(effect.row),
            numbers(effect.index),
            begins,
            'method',
          ),
        };
      }
      case 'needsAllEnded':
        return { before: this.#call('requireAllEnded', 'self', 'method') };
      case 'exposes':
        return exposing(this.body, effect);
      case 'followsAddresses':
        return followingAll(this.body, effect.nodes, this.#has('records') && !this.#isQueue);
      case 'locks':
        return { after: this.#call('noteLocked', 'self') };
      case 'unlocks':
        return { before: this.#call('noteUnlocking', 'self', 'method') };
      case 'doesNothing':
        return { before: ['return;'] };
      case 'usesBound':
        return { before: this.#call('useBound', 'self', this.#scope, quote(effect.prefix), 'method') };
      case 'needsBound':
        return { before: [this.#needing(effect)] };
      case 'lends': {
        const isGranted = effect.unless ? [`status !== ${file.constant(effect.unless)}`] : [];
        return {
          after: this.#call('lend', 'self', this.#object(effect.object), quote(effect.reason), isGranted),
        };
      }
      case 'reclaims':
        return { after: this.#call('reclaim', 'self') };
      case 'opens':
      case 'closes': {
        const name = pathOf(effect.handle)?.join('.') ?? '';
        const handle = this.#outputAt(effect.handle)
          ? this.body.local(name)
          : expressions.write(effect.handle);
        if (effect.kind === 'opens') return { after: this.#call('noteOpened', handle) };
        return {
          before: this.#call('requireOpened', handle, 'method', quote(name)),
          after: this.#call('noteClosed', handle),
        };
      }
      case 'startsRecording':
        return { after: this.#starting(effect) };
      case 'records':
        return this.#recording();
      case 'stopsRecording':
        return { after: this.#call('stopRecording', 'self') };
      case 'recycles':
        return { before: this.#call('requireIdle', 'self', 'method'), after: this.#call('recycle', 'self') };
      case 'handsOver':
        return { after: this.#call('handOver', 'self', this.#object(effect.lists)) };
      case 'submits': {
        const [lists, name] = [this.#object(effect.lists), quotedPath(effect.lists)];
        if (!this.#isQueue) return { before: this.#call('useCommands', this.#scope, lists, 'method', name) };
        const array = this.#isArray(effect.lists) ? lists : `[${lists}]`;
        return {
          before: this.#call('requireExecutable', 'self', array, 'method', name),
          after: this.#call('submit', 'self', array),
        };
      }
      default:
        return shaderSteps(this.body, effect, (object) => this.#object(object));
    }
  }

  get steps(): Required<Steps> {
    const { method, expressions } = this.body;
    const effects = method.effects.toSorted((a, b) => (RANKS[a.kind] ?? 0) - (RANKS[b.kind] ?? 0));
    const all = effects.map((effect) => ({ when: effect.when, ...this.#stepsOf(effect) }));
    const statementsAt = (time: keyof Steps): string[] =>
      all.flatMap(({ when, [time]: statements = [] }) =>
        when && statements.length > 0
          ? [`if (${expressions.write(when)}) {\n${statements.join('\n')}\n}`]
          : statements,
      );
    const usesScope = effects.some(({ kind }) => ['reads', 'writes', 'usesBound', 'submits'].includes(kind));
    const scope = method.scope && usesScope ? [`const scope = ${expressions.write(method.scope)};`] : [];
    return { before: [...scope, ...statementsAt('before')], after: statementsAt('after') };
  }
}
