// What `build` makes, and from what.

import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Product } from './stamps.js';

export const NATIVE_SOURCES = ['native', 'generated/native'];
const TYPESCRIPT_SOURCES = ['generated/ts', 'generated/entry', 'helpers', 'runtime'];

export const BUNDLE: Product = {
  name: 'bundle',
  sources: TYPESCRIPT_SOURCES,
  outputs(root) {
    const dist = path.join(root, 'dist');
    const names = existsSync(dist) ? readdirSync(dist).sort() : [];
    return names.filter((name) => name.endsWith('.cjs')).map((name) => `dist/${name}`);
  },
};

export const TYPES: Product = { name: 'types', sources: TYPESCRIPT_SOURCES, outputs: () => ['dist/types'] };

export const GENERATOR_TYPES: Product = {
  name: 'generator-types',
  sources: ['generator', 'runtime', 'generated/names.ts'],
  outputs: () => ['dist/generator-types'],
};

export function addonName(architecture: string): string {
  return `dist/win32-${architecture}.node`;
}

export function addonFor(architecture: string): Product {
  return { name: `win32-${architecture}`, sources: NATIVE_SOURCES, outputs: () => [addonName(architecture)] };
}
