// Microsoft's headers give MSVC other methods than they give MinGW: those that return a struct do so by value.

import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { filesIn } from '../../generator/files.js';
import { inPackage, packageRoot } from '../../generator/paths.js';
import { DIRECTX_HEADERS } from '../../generator/toolchain/directx-headers.js';
import { preprocessorFlags } from '../../generator/toolchain/mingw.js';
import { execute, findProgram } from '../../generator/toolchain/process.js';
import { MINGW, installMissing, locate } from '../../generator/toolchain/system-packages.js';
import { read, write } from '../support/cli.js';
import { scratch } from '../support/paths.js';

const CLANG = { what: 'Clang 19', debianPackages: ['clang-19'], find: () => findProgram('clang++-19') };
const GLUE = 'generated/native/d3d12.cc';
const root = scratch('clang');
let flags: string[];

/** The folders of MinGW's C++ library and Windows headers, which serve every processor. */
async function mingwIncludes() {
  const { stderr } = await execute(locate(MINGW), ['-E', '-v', '-x', 'c++', '/dev/null']);
  const folders = [...stderr.matchAll(/^ (\/\S+)$/gm)].map(([, folder]) => path.resolve(folder));
  return folders.flatMap((folder) => {
    if (folder.includes('c++')) return ['-isystem', folder];
    return folder.includes('/gcc/') ? [] : ['-idirafter', folder];
  });
}

beforeAll(async () => {
  await installMissing([CLANG]);
  const source = locate(DIRECTX_HEADERS);
  for (const name of readdirSync(source).filter((each) => /^(?:d3d(?!x)|dxgi).*\.h$/.test(each))) {
    const text = readFileSync(path.join(source, name), 'latin1');
    write(root, { [name]: text.replaceAll('defined(_MSC_VER) || !defined(_WIN32)', '1') });
  }
  const { defines, includes } = preprocessorFlags([inPackage('native')]);
  flags = [
    ...[
      '-std=c++17',
      '-fms-extensions',
      '-fno-rtti',
      '-fsyntax-only',
      '-Wall',
      '-Wextra',
      '-Werror',
      '-nostdlibinc',
    ],
    // MinGW's __uuidof is a template, which Microsoft's headers do not fill in.
    '-Wno-undefined-inline',
    ...['-isystem', root, ...defines, ...includes, ...(await mingwIncludes())],
  ];
});

const check = (file: string, processor = 'x86_64') =>
  execute(locate(CLANG), [`--target=${processor}-w64-mingw32`, ...flags, inPackage(file)]);

test('the Direct3D 12 glue compiles against the methods that MSVC sees', async () => {
  expect(await check(GLUE)).toMatchObject({ code: 0, stderr: '' });
});

test("a call in MinGW's form does not", async () => {
  write(root, {
    'mingw.cc':
      '#include <d3d12.h>\nvoid get(ID3D12Resource* it, D3D12_RESOURCE_DESC* desc) { it->GetDesc(desc); }',
  });
  const { stderr } = await check(path.relative(packageRoot, path.join(root, 'mingw.cc')));
  expect(stderr).toMatch(/mingw\.cc:2:\d+: error: too many arguments/);
});

const forOneProcessor = filesIn(packageRoot, ['native']).filter(
  (name) => name.endsWith('.cc') && /x86|X64|intrin/.test(read(inPackage(name))),
);

test.for([GLUE, ...forOneProcessor])('%s compiles for ARM64', async (file) => {
  expect(await check(file, 'aarch64')).toMatchObject({ code: 0, stderr: '' });
});
