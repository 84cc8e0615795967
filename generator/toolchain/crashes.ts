// Tells a crash of Windows Node from an exit, and names it.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { onWindows } from './process.js';
import { windowsPath } from './script.js';

const EXCEPTIONS = new Map([
  [0x80000003, 'a breakpoint or a failed assertion'],
  [0xc0000005, 'an access violation'],
  [0xc0000006, 'a page that could not be read in'],
  [0xc0000017, 'a lack of memory'],
  [0xc000001d, 'an illegal instruction'],
  [0xc000008e, 'a floating-point division by zero'],
  [0xc0000094, 'an integer division by zero'],
  [0xc0000095, 'an integer overflow'],
  [0xc0000096, 'a privileged instruction'],
  [0xc00000fd, 'a stack overflow'],
  [0xc0000374, 'a corrupted heap'],
  [0xc0000409, 'a stack buffer overrun or a fail-fast exit'],
  [0xe06d7363, 'an uncaught C++ exception'],
  [0x80000100, 'a call of a function that Wine lacks'],
]);

const ABORTED = 134;

function inWords(status: number): string {
  if (status === ABORTED) return 'it aborted';
  const exception = `exception 0x${status.toString(16).toUpperCase()}`;
  const words = EXCEPTIONS.get(status);
  return words ? `${words} (${exception})` : status > 0xff ? exception : `it ended with code ${status}`;
}

/**
 * Wine passes on only the low byte of an exit status, so that an access violation looks like
 * `process.exit(5)`. A preloaded script therefore notes the code with which Node means to exit.
 */
export class CrashWatch {
  readonly nodeArgs: string[] = [];
  readonly #note: string;

  constructor(folder: string) {
    this.#note = path.join(folder, 'exit-code');
    if (onWindows) return;
    const preload = path.join(folder, 'note-exit.cjs');
    writeFileSync(
      preload,
      `if (require('node:worker_threads').isMainThread) {
        // A forked process would inherit the option.
        process.execArgv.shift();
        const note = (text) => require('node:fs').writeFileSync(${JSON.stringify(windowsPath(this.#note))}, text);
        note('running');
        const { emit } = process;
        // After every listener, since each may change the code.
        process.emit = function (event, ...args) {
          if (event === 'exit') note(String(args[0]));
          const heard = emit.call(this, event, ...args);
          if (event === 'exit') note(String(process.exitCode ?? args[0]));
          return heard;
        };
        const { reallyExit } = process;
        process.reallyExit = (code) => (note(String(code)), reallyExit(code));
      }`,
    );
    this.nodeArgs.push(`--require=${windowsPath(preload)}`);
  }

  /** What ended the process, unless it did so itself. */
  cause(code: number | null, signal: NodeJS.Signals | null): string | undefined {
    if (code === null) return `it got ${signal}`;
    if (onWindows) return code >>> 0 >= 0x80000000 || code === ABORTED ? inWords(code >>> 0) : undefined;
    // Without a note, Node refused its options and has said so.
    if (!existsSync(this.#note)) return undefined;
    const note = readFileSync(this.#note, 'utf8');
    const status = [...EXCEPTIONS.keys()].find((each) => (each & 0xff) === code);
    // Node ends with a small code of its own when an exit listener throws.
    const isOrderly = note !== 'running' && ((Number(note) & 0xff) === code || code === 1 || code === 7);
    return isOrderly ? undefined : inWords(status ?? code);
  }
}
