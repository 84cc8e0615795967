import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** Finds the addon of this package and loads it into this thread. */
export function loadAddon(): { exports: object; isMainThread: boolean } {
  if (process.platform !== 'win32') {
    throw new Error(
      `Direct3D needs Windows, and this is ${process.platform}. ` +
        'To run a script on Windows Node under Wine, use: npx d3d-bindgen run SCRIPT',
    );
  }
  const file = path.join(__dirname, `win32-${process.arch}.node`);
  if (!existsSync(file)) throw new Error(`The addon ${file} has not been built. Run: npx d3d-bindgen build`);
  const module = { exports: {} };
  process.dlopen(module, file);
  // Not an import, which would cost those who only want the constants.
  const { isMainThread } = createRequire(file)('node:worker_threads') as { isMainThread: boolean };
  return { exports: module.exports, isMainThread };
}
