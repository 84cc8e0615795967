import { sole } from '../../collections.js';
import { type Extent, type Operand, extentBy, hasByteElements, holdsInteger, isOutput } from './operands.js';
import * as words from './words.js';

const SPEAKS_OF_SIZE = /\b(?:number|size|length|count|elements|entries|members|large enough)\b/i;

/** Ties pointers to their sizes where the words of a page and the shape of the signature agree. */
export class StatedSizes {
  /** The integers that look like a size or count. */
  readonly sizes: Operand[];
  readonly #pointers: Operand[];
  readonly #sizeOf = new Map<Operand, Operand>();
  readonly #factorOf = new Map<Operand, Operand>();
  /** The pointers that a sentence ties to their sizes by name. */
  readonly #named: Set<Operand>;

  constructor(private readonly all: Operand[]) {
    this.sizes = all.filter(
      (each) =>
        holdsInteger(each) && words.looksLikeSize(each.slot) && !(each.pointee && this.#isOwnArray(each)),
    );
    this.#pointers = all.filter(
      (each) =>
        each.pointee && each.pointee !== 'address' && !each.slot.alwaysNull && !this.sizes.includes(each),
    );
    for (const pointer of this.#pointers) this.#tieProduct(pointer);
    // From the best evidence to the least, since a size that is taken is a poorer candidate for another pointer.
    this.#tie((pointer, size) => this.#isNamedBySize(pointer, size) && this.#namesSize(pointer, size));
    this.#tie((pointer, size) => this.#namesSize(pointer, size));
    this.#tie((pointer, size) => this.#isNamedBySize(pointer, size));
    this.#named = new Set(this.#sizeOf.keys());
    const sharesNoun = (pointer: Operand, size: Operand): boolean =>
      words.sharesNoun(size.slot, pointer.slot);
    this.#tie((pointer, size) => this.#mayBeMany(pointer) && sharesNoun(pointer, size));
    this.#tie((pointer, size) => this.#lacksSize(pointer) && words.startsWithNoun(size.slot, pointer.slot));
    this.#tie(
      (pointer, size) => this.#lacksSize(pointer) && this.#isFree(size) && this.#areNeighbours(pointer, size),
    );
    this.#tie(
      (pointer, size) => this.#isFree(size) && sharesNoun(pointer, size) && pointer.pointee !== 'text',
    );
    this.#tie((pointer, size) => this.#lacksSize(pointer) && this.#runsParallel(pointer, size));
  }

  #tieProduct(pointer: Operand): void {
    const values = this.all.filter((each) => holdsInteger(each) && !each.pointee);
    for (const first of values) {
      const second = values.find(
        (other) => other !== first && words.saysProduct(pointer.slot, first.slot, other.slot),
      );
      const isInBytes = [first, second ?? first].some(({ slot }) => words.unitOf(slot) === 'bytes');
      if (!second || isInBytes !== (pointer.pointee === 'bytes')) continue;
      this.#sizeOf.set(pointer, first);
      this.#factorOf.set(pointer, second);
    }
  }

  /** "The number of elements in the array" describes a size. "An array of numbers of rows" does not. */
  #isOwnArray({ slot }: Operand): boolean {
    const [before = ''] = (slot.text[0]?.text ?? '').split(/\barray\b/i);
    return words.saysArray(slot) && !/\b(?:number|size|length|count)\b/i.test(before);
  }

  #tie(agree: (pointer: Operand, size: Operand) => boolean): void {
    const fits = (pointer: Operand, size: Operand): boolean =>
      this.#canSize(pointer, size) && agree(pointer, size);
    for (const pointer of this.#pointers.filter((each) => !this.#sizeOf.has(each))) {
      const size = sole(this.sizes.filter((each) => fits(pointer, each)));
      if (size) this.#sizeOf.set(pointer, size);
    }
  }

  /** Whether the types and directions allow it. A size that only comes out is no capacity. */
  #canSize(pointer: Operand, size: Operand): boolean {
    const isLength = pointer.pointee !== 'bytes' && this.#mayBeMany(pointer) && words.saysLength(size.slot);
    const unit = words.unitOf(size.slot) ?? (isLength ? 'elements' : undefined);
    if (size.pointee && size.slot.direction && (size.slot.direction === 'out' || !isOutput(pointer)))
      return false;
    if (pointer.pointee === 'bytes') return unit !== 'elements';
    if (pointer.pointee === 'object') return unit === 'elements';
    return unit !== undefined || hasByteElements(pointer) || pointer.pointee === 'text';
  }

  #naming(speaker: Operand, other: Operand): string[] {
    return words.sentencesNaming(
      speaker.slot,
      other.slot,
      this.all.map(({ slot }) => slot),
    );
  }

  #isNamedBySize(pointer: Operand, size: Operand): boolean {
    const sentences = this.#naming(size, pointer);
    if (this.#mayBeMany(pointer)) return sentences.length > 0;
    // "The size of pMessage" witnesses even a pointer that reads as one element. A passing mention does not.
    const opens = sentences.length > 0 && sentences[0] === size.slot.text[0]?.text;
    return opens && (!this.#counts(size) || words.countsElementsOfSomething(size.slot));
  }

  #namesSize(pointer: Operand, size: Operand): boolean {
    return this.#mayBeMany(pointer) && this.#naming(pointer, size).some((text) => SPEAKS_OF_SIZE.test(text));
  }

  isArray({ slot, type }: Operand): boolean {
    return words.saysArray(slot) || type?.constantPointers === true;
  }

  #mayBeMany(pointer: Operand): boolean {
    const isBuffer = pointer.pointee === 'text' ? isOutput(pointer) : hasByteElements(pointer);
    return isBuffer || this.isArray(pointer) || /[^su]s(?:$|(?:For|With|Of|To)[A-Z])/.test(pointer.slot.name);
  }

  /** Whether a pointer surely needs a size, and its page gives no other way to its end. */
  #lacksSize(pointer: Operand): boolean {
    const { slot, pointee } = pointer;
    if (words.saysTerminated(slot) || words.fixedLengthOf(slot) !== undefined) return false;
    return pointee === 'bytes' || (pointee === 'text' ? isOutput(pointer) : this.isArray(pointer));
  }

  #isFree(size: Operand): boolean {
    return ![...this.#sizeOf.values(), ...this.#factorOf.values()].includes(size);
  }

  #counts(size: Operand): boolean {
    return words.unitOf(size.slot) === 'elements';
  }

  /** In a struct, fields that merely stand side by side are too often unrelated to size raw memory. */
  #areNeighbours(pointer: Operand, size: Operand): boolean {
    if (pointer.pointee === 'bytes' && !pointer.slot.direction) return false;
    const place = this.all.indexOf(size);
    const beside = [this.all[place - 1], this.all[place + 1]].flatMap((each) => each ?? []);
    // A size between two pointers that both want one could be either's.
    const wanting = beside.filter(
      (each) => this.#pointers.includes(each) && this.#lacksSize(each) && !this.#sizeOf.has(each),
    );
    return sole(wanting) === pointer;
  }

  /** Whether an array goes with another that `size` counts: in an unbroken run after it, or by its own words. */
  #runsParallel(pointer: Operand, size: Operand): boolean {
    if (!this.#counts(size) || this.sizes.some((other) => this.#isFree(other) && !other.pointee))
      return false;
    const isCounted = (other: Operand): boolean => this.#sizeOf.get(other) === size;
    const between = this.all.slice(this.all.indexOf(size) + 1, this.all.indexOf(pointer));
    if (between.length > 0 && between.every(isCounted)) return true;
    const mentioned = this.#pointers.filter(
      (other) => other !== pointer && this.#naming(pointer, other).length > 0,
    );
    return words.saysParallel(pointer.slot) && mentioned.some(isCounted);
  }

  /** The output in which a call says how much of a buffer it needs. */
  #reporterOf(pointer: Operand): Operand | undefined {
    const reports = (size: Operand): boolean =>
      size.slot.direction === 'out' &&
      words.unitOf(size.slot) === words.unitOf((this.#sizeOf.get(pointer) ?? size).slot) &&
      (this.#naming(size, pointer).length > 0 || words.sharesNoun(size.slot, pointer.slot));
    return isOutput(pointer) ? sole(this.sizes.filter((size) => size.pointee && reports(size))) : undefined;
  }

  /** Whether a size that explains nothing could be a second factor of a pointer's size, or the true one. */
  competes(stray: Operand, pointer: Operand): boolean {
    const size = this.#sizeOf.get(pointer);
    if (!size) return false;
    const isSpokenOf = this.#namesSize(pointer, stray) || this.#naming(stray, pointer).length > 0;
    const isNamesake = pointer.pointee !== 'bytes' && words.sharesNoun(size.slot, pointer.slot);
    return isSpokenOf || !(this.#named.has(pointer) || isNamesake);
  }

  extentOf(pointer: Operand): Extent | undefined {
    if (!this.#pointers.includes(pointer)) return undefined;
    const size = this.#sizeOf.get(pointer);
    const factor = this.#factorOf.get(pointer);
    if (size && factor) return { array: true, countedBy: size.slot.name, times: factor.slot.name };
    if (size) {
      const extent = extentBy(pointer, size, words.unitOf(size.slot) ?? 'elements');
      return { ...extent, reportedBy: size.pointee ? undefined : this.#reporterOf(pointer)?.slot.name };
    }
    if (pointer.pointee === 'bytes' || pointer.pointee === 'text') return undefined;
    const fixedCount = words.fixedLengthOf(pointer.slot);
    if (fixedCount !== undefined) return { array: true, fixedCount };
    return words.saysTerminated(pointer.slot) && !isOutput(pointer)
      ? { array: true, terminated: true }
      : undefined;
  }
}
