import { standInFor } from '../objects/holding.js';
import { Note } from '../objects/object-state.js';
import type { Reference } from '../objects/reference.js';
import type { Range, Span } from './space.js';

// The objects behind the descriptors of a heap. Nothing tells which of them a shader will follow, so a heap keeps
// them all alive. A weak one does not: its descriptors are read when a command is recorded, and checked then.

export type Described = readonly Reference[];

const heaps = new Note<Map<number, Described>>();

function contentsOf({ owner: { state }, weakly }: Range): Map<number, Described> {
  const known = heaps.get(state);
  if (known) return known;
  const contents = heaps.set(state, new Map<number, Described>());
  if (!weakly) state.onLastRelease(() => contents.forEach(letGo));
  return contents;
}

function letGo(objects: Described): void {
  for (const object of objects) object.unpin();
}

/** What each descriptor of a span describes; nothing for one that has never been written. */
export function describedBy({ range, first, length }: Span): (Described | undefined)[] {
  const contents = contentsOf(range);
  return Array.from({ length }, (_, index) => contents.get(first + index));
}

/** Calls back with each object that a span describes. A table may span a million descriptors, of which few are written. */
export function forEachDescribed({ range, first, length }: Span, visit: (object: Reference) => void): void {
  const contents = heaps.get(range.owner.state);
  if (contents === undefined) return;
  if (length <= contents.size)
    for (let index = first; index < first + length; index++) contents.get(index)?.forEach(visit);
  else
    for (const [index, objects] of contents)
      if (index >= first && index < first + length) objects.forEach(visit);
}

/** Overwrites the descriptors of the spans, in their order. */
export function describe(spans: Span[], described: (Described | undefined)[]): void {
  const replaced: Described[] = [];
  let next = 0;
  for (const { range, first, length } of spans) {
    const contents = contentsOf(range);
    for (let index = first; index < first + length; index++) {
      const objects = described[next++];
      if (!range.weakly) {
        replaced.push(contents.get(index) ?? []);
        for (const object of objects ?? []) object.pin();
      }
      if (!objects) contents.delete(index);
      else
        contents.set(
          index,
          range.weakly ? objects.map((each) => (each.live ? standInFor(each) : each)) : objects,
        );
    }
  }
  // Only now, since a copy may move an object from one of these descriptors to another.
  replaced.forEach(letGo);
}

/** What keeps a command from reading the descriptors of a span, in words. */
export function faultOfContents(span: Span): string | undefined {
  if (!span.range.weakly) return undefined;
  const described = describedBy(span);
  if (described.includes(undefined) && !span.range.owner.state.isForeign)
    return 'leads to a descriptor that has not been written';
  const isGone = described.some((objects) => objects?.some(({ state }) => state.holders === 0));
  return isGone ? 'leads to a descriptor whose resource has been released' : undefined;
}
