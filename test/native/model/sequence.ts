// Runs one random sequence of transfers, and holds every result against the model.

import assert from 'node:assert/strict';
import { POISON } from './contents.js';

export const boxOf = ({ x, y, z, width, height, depth }) => ({
  left: x,
  top: y,
  front: z,
  right: x + width,
  bottom: y + height,
  back: z + depth,
});

/** What a caller may do to its arguments once a call has returned. */
export function spoil(options, data) {
  for (const object of [options.region ?? {}, options]) for (const key in object) object[key] = 1;
  data?.fill(POISON);
}

/** Gives a function that holds the result of a read against the model as it is now. */
function expectation(contents, what, options = {}, filler = 0) {
  const [expected, significant] = [contents.read(options, filler), contents.significant(options)];
  return (actual) => {
    assert.equal(actual.length, expected.length, `${what}: ${actual.length} bytes for ${expected.length}`);
    const at = expected.findIndex((byte, index) => significant[index] && byte !== actual[index]);
    const near = (bytes) => Buffer.from(bytes.subarray(at, at + 16)).toString('hex');
    if (at >= 0) assert.fail(`${what}: from byte ${at}, ${near(actual)} for ${near(expected)}`);
  };
}

/**
 * A scene has `subjects`, each a resource with its `contents`, and lists the routes that suit a subject:
 * `writes(subject)` take options, `changes(subject)` choose their own, and `reads(subject)` give bytes.
 * `byHand(subject, index)` reads a subresource with the documented calls alone.
 */
export async function runSequence(scene, choices, steps, used) {
  const log = [];
  const pending = [];

  function choose(routes, isAllowed = () => true) {
    const name = choices.oneOf(Object.keys(routes).filter(isAllowed));
    used.add(name);
    return name;
  }

  async function change(subject, index) {
    const contents = subject.contents[index];
    const [writes, changes] = [scene.writes(subject), scene.changes(subject)];
    const name = choose({ ...writes, ...changes });
    if (name in changes) {
      log.push(`${name} on ${subject.name} ${index}`);
      log.push(`  ${JSON.stringify(await changes[name](index, contents)) ?? ''}`);
      return name;
    }
    const options = choices.options(contents);
    log.push(`${name} on ${subject.name} ${index} ${JSON.stringify(options)}`);
    const data = choices.data(contents.strips(options).size, contents.format);
    contents.write(data, options);
    await writes[name](index, data, options, pending);
    return name;
  }

  async function check(subject, index, writtenBy) {
    const contents = subject.contents[index];
    const reads = scene.reads(subject);
    const name = choose({ ...reads, 'a copy by hand': null }, (route) => route !== writtenBy);
    const options = name in reads ? choices.options(contents) : {};
    const what = `${name} of ${subject.name} ${index} ${JSON.stringify(options)}`;
    log.push(what);
    if (!(name in reads)) return expectation(contents, what)(scene.byHand(subject, index));
    const givesArray = choices.oneIn(2);
    const verify = expectation(contents, what, options, givesArray ? POISON : 0);
    const into = givesArray ? new Uint8Array(contents.strips(options).size).fill(POISON) : null;
    const result = reads[name](index, into, options);
    const checked = Promise.resolve(result).then(verify);
    // A promised read sees the resource as it was at the call, so the sequence goes on without it.
    if (name === 'readAsync')
      pending.push(
        checked.then(
          () => null,
          (error) => error,
        ),
      );
    else await checked;
  }

  try {
    for (let step = 0; step < steps; step++) {
      const subject = choices.oneOf(scene.subjects);
      const index = choices.between(0, subject.contents.length - 1);
      await check(subject, index, await change(subject, index));
    }
    for (const subject of scene.subjects) {
      subject.contents.forEach((contents, index) =>
        expectation(contents, `in the end, ${subject.name} ${index}`)(scene.byHand(subject, index)),
      );
    }
    for (const error of await Promise.all(pending)) if (error) throw error;
  } catch (error) {
    await Promise.allSettled(pending);
    const shapes = scene.subjects.map(
      ({ name, description: { format, ...sizes } }) => `${name}: ${format.name} ${JSON.stringify(sizes)}`,
    );
    throw new Error([error.message, ...shapes, ...log].join('\n'), { cause: error });
  }
}
