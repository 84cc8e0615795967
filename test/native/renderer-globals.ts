// Makes the globals those of an Electron renderer, which are the browser's. It is imported before the bindings.

const timers = new Map();
let serial = 0;

for (const [set, clear] of [
  ['setTimeout', 'clearTimeout'],
  ['setInterval', 'clearInterval'],
]) {
  const [start, stop] = [globalThis[set], globalThis[clear]];
  globalThis[set] = (...args) => (timers.set(++serial, start(...args)), serial);
  globalThis[clear] = (id) => (stop(timers.get(id)), void timers.delete(id));
}

delete globalThis.SharedArrayBuffer;

Atomics.wait = () => {
  throw new TypeError('Atomics.wait cannot be called in this context');
};
