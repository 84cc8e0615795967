import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const ARCHITECTURES = ['x64', 'arm64'];

function notBuilt(file: string): Error {
  const root = path.dirname(__dirname);
  const remedy = existsSync(path.join(root, 'native'))
    ? `Run: npx d3d-bindgen build "${root}" --arch ${process.arch}`
    : `Run "d3d-bindgen build --arch ${process.arch}", and extract this package again. ` +
      'If a packager copied it, let that copy all of its dist folder.';
  return new Error(`The addon ${file} has not been built. ${remedy}`);
}

function findAddon(): string {
  if (process.platform !== 'win32') {
    throw new Error(
      `Direct3D needs Windows, and this is ${process.platform}. ` +
        'To run a script on Windows Node under Wine, use: npx d3d-bindgen run SCRIPT',
    );
  }
  if (!ARCHITECTURES.includes(process.arch))
    throw new Error(
      `The addon is for x64 and arm64, and not for ${process.arch}. Use a 64-bit Node or Electron.`,
    );
  const file = path.join(__dirname, `win32-${process.arch}.node`);
  if (!existsSync(file)) throw notBuilt(file);
  return file;
}

/** Finds the addon of this package and loads it into this thread. */
export function loadAddon(): { exports: object; isMainThread: boolean } {
  const file = findAddon();
  const module = { exports: {} };
  process.dlopen(module, file);
  // Not an import, which would cost those who only want the constants.
  const { isMainThread } = createRequire(file)('node:worker_threads') as { isMainThread: boolean };
  return { exports: module.exports, isMainThread };
}
