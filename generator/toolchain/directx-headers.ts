import { existsSync, readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../atomic-write.js';
import { inCache } from '../paths.js';
import { digest } from './digest.js';
import type { Requirement } from './system-packages.js';

/** MinGW's own Direct3D 12 headers are old, have mistakes, and say nothing of sizes. */
export const DIRECTX_HEADERS: Requirement = {
  what: "Microsoft's DirectX-Headers",
  debianPackages: ['directx-headers-dev'],
  find: () =>
    [process.env.D3D_BINDGEN_DIRECTX_HEADERS ?? ['/usr/local/include/directx', '/usr/include/directx']]
      .flat()
      .find((folder) => existsSync(path.join(folder, 'd3d12.h'))),
};

const INTERFACE_ID = /^DEFINE_GUID\(\s*IID_(\w+)\s*,([^)]*)\);/gm;
const HIDDEN_RETURN = /virtual (\w+) \*STDMETHODCALLTYPE (\w+)\(\s*\1 \* RetVal,?([^;]*)\) = 0;/g;

/** GCC does not return a struct from a method as COM does, so the header spells out the hidden pointer. */
function withReturnByValue(declaration: string, type: string, method: string, params: string): string {
  const names = [...params.replace(/\(.*\)/g, '').matchAll(/(\w+)\s*(?:,|$)/g)].map(([, name]) => name);
  const call = `${method}(${['&result', ...names].join(', ')})`;
  return `${declaration}\n${type} ${method}(${params}) { ${type} result; return *${call}; }`;
}

/** Gives a header what MSVC has built in: `__uuidof`, and methods that return structs by value. */
function adaptToMingw(name: string, header: string): string {
  // A header of MinGW's may include its own copy by a relative path, and that copy may have another guard.
  return `${header}\n#define __${name.replace('.', '_')}__\n`
    .replace(INTERFACE_ID, '$&\nstruct $1;\n__CRT_UUID_DECL($1, $2)')
    .replace(HIDDEN_RETURN, withReturnByValue);
}

/** A folder of the cache with the headers of `source`, adapted. Its name changes with their contents. */
export function adaptedHeaders(source: string): string {
  const headers = readdirSync(source)
    .filter((name) => /^(?:d3d(?!x)|dxgi).*\.h$/.test(name))
    .map((name) => [name, adaptToMingw(name, readFileSync(path.join(source, name), 'latin1'))] as const);
  const folder = inCache('include', digest(...headers.flat()));
  for (const [name, text] of headers) {
    if (!existsSync(path.join(folder, name))) writeAtomically(path.join(folder, name), text);
  }
  return folder;
}
