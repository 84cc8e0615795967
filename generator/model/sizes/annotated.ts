import { bytesOf } from '../win32.js';
import { type Extent, type Operand, extentBy } from './operands.js';

/** The extent that a pointer's annotation gives; nothing when it gives none that the IR can express. */
export function annotatedExtent(pointer: Operand, all: Operand[]): Extent | undefined {
  const { size } = pointer.annotation ?? {};
  if (!size || size.factors.length === 0 || !pointer.pointee || pointer.pointee === 'address')
    return undefined;
  const named = (name: string | undefined): Operand | undefined =>
    all.find(({ nameInHeader }) => name !== undefined && nameInHeader === name);
  const ownSize = `sizeof(${pointer.type?.base})`;
  const unit = size.factors.includes(ownSize) ? 'elements' : size.unit;
  const others = size.factors.filter((factor) => factor !== ownSize);
  const [count, second, ...more] = others.flatMap((factor) => named(factor) ?? []);
  const constant = others
    .filter((factor) => !named(factor))
    .map((factor) => bytesOf(/^sizeof\((\w+)\)$/.exec(factor)?.[1] ?? '') ?? Number(factor))
    .reduce((product, factor) => product * factor, 1);
  if (Number.isNaN(constant) || more.length > 0 || (second && constant !== 1)) return undefined;
  const inElements = unit === 'elements' || pointer.pointee === 'bytes';
  if (!count) return inElements ? { array: true, fixedCount: constant } : undefined;
  const times = second?.slot.name ?? (constant === 1 ? undefined : constant);
  if (times !== undefined && !inElements) return undefined;
  const reporter = named(size.used);
  return {
    ...extentBy(pointer, count, unit),
    times,
    reportedBy: reporter === count ? undefined : reporter?.slot.name,
  };
}
