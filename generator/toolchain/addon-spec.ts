import { createRequire } from 'node:module';
import path from 'node:path';
import type { Architecture } from './architecture.js';

/** An addon to compile, with either compiler. */
export interface AddonSpec {
  sources: string[];
  includeFolders: string[];
  output: string;
  arch?: Architecture;
}

export const DEFINES = [
  'NAPI_VERSION=8',
  'NAPI_CPP_EXCEPTIONS',
  'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
  'NOMINMAX',
];

export function addonApiFolder(): string {
  return path.dirname(createRequire(import.meta.url).resolve('node-addon-api/package.json'));
}
