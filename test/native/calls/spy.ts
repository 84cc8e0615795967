// Stands between the bindings and their addon. It has to be imported before the first call.

import { afterEach } from 'node:test';

const calls = new Map();
let words;
let beforeCopy;

const { dlopen } = process;
process.dlopen = (module, file) => {
  dlopen.call(process, module, file);
  const core = module.exports;
  if (!core.fingerprint) return;
  const watch = (memory) => (words = new Float64Array(memory));
  module.exports = {
    ...core,
    attach: (memory, ...rest) => (watch(memory), core.attach(memory, ...rest)),
    setMemory: (memory) => (watch(memory), core.setMemory(memory)),
    copy: (view) => (beforeCopy?.(words), core.copy(view)),
    method(name) {
      const method = core.method(name);
      return (view) => (calls.set(name, (calls.get(name) ?? 0) + 1), method(view));
    },
  };
};

afterEach(() => void (beforeCopy = undefined));

/** How often some work makes each native call. */
export function countCalls(work) {
  calls.clear();
  work();
  return Object.fromEntries(calls);
}

/** Lets a test spoil the plan of a mapping's copy, as a fault in the JavaScript would. */
export const spoilCopies = (spoil) => void (beforeCopy = spoil);
