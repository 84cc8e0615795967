// Makes arguments from the types of a method: mostly plausible, so that they get past the first check, and
// now and then nonsense.

import fc from 'fast-check';
import ir from '../../generated/ir.json';
import { BUFFERS, api, startingScene } from './fuzz-scene.js';

const types = new Map(ir.symbols.filter(({ params }) => !params).map((symbol) => [symbol.name, symbol]));
const NONSENSE = [
  undefined,
  null,
  NaN,
  -1,
  0.5,
  2 ** 32,
  2n ** 64n,
  'text',
  {},
  [],
  [null],
  Symbol('x'),
  () => {},
  new Uint8Array(1),
  true,
];
const NUMBERS = [
  0,
  0,
  0,
  0,
  1,
  1,
  1,
  1,
  2,
  3,
  4,
  4,
  8,
  16,
  16,
  32,
  64,
  256,
  512,
  4096,
  16384,
  2 ** 31 - 1,
  2 ** 32 - 1,
];
/** With any other value, these would wait for ever. */
const NEVER_WAITING = { SetEventOnCompletion: [0, null], Wait: [undefined, 0] };

const isPlain = (value) => Array.isArray(value) || value?.constructor === Object;

export class Fuzzer {
  mappings = [];
  views = [];
  oneStepCopies = 0;

  constructor(seed) {
    this.numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 1_000_003 });
    this.drawn = 0;
    Object.assign(this, startingScene());
    this.permanent = this.objects.length;
  }

  below(count) {
    return this.numbers[this.drawn++ % this.numbers.length] % count;
  }

  pick(items) {
    return items[this.below(items.length || 1)];
  }

  objectOf(name) {
    return this.pick(this.objects.filter((object) => object instanceof api[name]));
  }

  value(slot, isElement = false) {
    const [, base, length] = /^(?:const )?(\w+).*?(?:\[(\d+)\])?$/.exec(slot.type);
    const type = types.get(slot.constants ?? base);
    if (this.below(40) === 0) return this.pick([...NONSENSE, this.pick(this.objects)]);
    if (slot.optional && this.below(3) === 0) return null;
    if (base === 'void') return this.pick([...BUFFERS, ...this.views]);
    if ((length || slot.array) && !isElement)
      return Array.from({ length: length ?? this.pick([1, 1, 1, 0, 2]) }, () => this.value(slot, true));
    if (base === 'REFIID') return this.pick(this.objects).constructor;
    if (type?.kind === 'interface') return this.objectOf(base);
    if (type?.members) return type.flags && this.below(2) ? 0 : this.pick(type.members).value;
    if (type?.fields) return this.struct(type);
    return base.startsWith('H') ? null : base === 'BOOL' ? this.below(2) : this.pick(NUMBERS);
  }

  /** Half of the descriptions are those of a real object with one field changed. */
  struct({ name, fields }) {
    const model =
      this.below(2) &&
      this.pick(this.objects.filter((object) => !object.released && object.GetDesc))?.GetDesc();
    const member = this.pick(fields.filter(({ union }) => union !== undefined));
    const made = Object.fromEntries(
      fields
        .filter((field) => field.union === undefined || field === member)
        .map((field) => [field.name, this.value(field)]),
    );
    const changed = this.pick(Object.keys(made));
    return model && name.endsWith('_DESC') && Object.keys(model).join() === Object.keys(made).join()
      ? { ...model, [changed]: made[changed] }
      : made;
  }

  arguments({ name, params }) {
    const isCount = (param) =>
      params.some(({ countedBy, direction }) => countedBy === param.name && direction === 'in') ||
      /DataSize$/.test(param.name);
    const passed = params.filter(
      (param) => (param.direction !== 'out' || param.type === 'void*') && !isCount(param),
    );
    const values = passed.map((param, index) =>
      NEVER_WAITING[name]?.[index] !== undefined ? NEVER_WAITING[name][index] : this.value(param),
    );
    return name === 'Map' && this.below(8) === 0 ? [...values, null] : values;
  }

  /** An accepted call with one part taken from a random one, or one number nudged. */
  crossed(good, random) {
    if (!isPlain(good))
      return typeof good === 'number' && this.below(3) === 0 ? good + this.pick([-1, 1, 4]) : random;
    const key = this.pick(Object.keys(good));
    return Object.assign(
      Array.isArray(good) ? [] : {},
      good,
      key && { [key]: this.crossed(good[key], random?.[key]) },
    );
  }

  call(name, method) {
    const random = this.arguments(method);
    const good = this.below(4) > 0 && !NEVER_WAITING[method.name] && this.pick(this.examples[name] ?? []);
    return good ? (this.below(5) > 0 ? this.crossed(good, random) : good) : random;
  }

  accept(name, args, result) {
    const examples = (this.examples[name] ??= []);
    examples[Math.min(examples.length, 4 + this.below(8))] = args;
    this.keep(result);
  }

  keep(result) {
    if (result instanceof api.ComObject) this.objects.push(result);
    else if (result?.unmap) this.mappings.push(result);
    else if (result?.constructor === Object) Object.values(result).forEach((value) => this.keep(value));
    if (this.objects.length > this.permanent + 24)
      this.objects.splice(this.permanent + this.below(24), 1)[0].Release();
    if (this.mappings.length > 4) this.mappings.splice(this.below(4), 1)[0].unmap();
  }

  /** The same arguments come twice, since a resource remembers its last write. */
  copyInOneStep(options) {
    const self = this.pick(this.objects.filter((object) => object.read));
    const name = self.write ? this.pick(['read', 'write']) : 'read';
    const subresource = this.pick([0, 0, 0, 1]);
    const leading = [this.objectOf('ID3D11Resource'), subresource].slice(4 - self[name].length);
    for (const each of [undefined, options]) self[name](...leading, this.pick(BUFFERS), each);
    this.oneStepCopies++;
  }

  touchMappings() {
    const mapping = this.pick(this.mappings);
    const options = this.pick([
      undefined,
      { offset: this.pick(NUMBERS) },
      { flipY: true, rowPitch: this.pick(NUMBERS) },
      { region: { x: this.pick(NUMBERS), height: 1 } },
    ]);
    for (const view of this.views) if (view.length > 0) view.fill(1, -64);
    this.pick([
      () => (this.views = [mapping.unsafeBytes, ...this.views.slice(0, 3)]),
      () => mapping.write(this.pick(BUFFERS), options),
      () => mapping.read(this.pick([null, ...BUFFERS]), options),
      () => this.copyInOneStep(options),
      () => this.copyInOneStep(options),
      () => mapping.row(this.pick(NUMBERS), this.below(2)).fill(2),
      () => this.objects[this.permanent + this.below(24)].Release(),
    ])();
  }
}
