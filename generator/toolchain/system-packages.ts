import { existsSync, readdirSync } from 'node:fs';
import { createInterface } from 'node:readline/promises';
import { UserError } from '../diagnostics.js';
import { DIRECTX_HEADERS } from './directx-headers.js';
import { findProgram, mustRun, onWindows } from './process.js';

export interface Requirement {
  what: string;
  debianPackages: string[];
  /** The program's path, or a folder for a library; nothing when it is missing. */
  find(): string | undefined;
}

function folderHolding(pattern: RegExp, folders: string[]): string | undefined {
  return folders.find(
    (folder) => existsSync(folder) && readdirSync(folder).some((name) => pattern.test(name)),
  );
}

const LIBRARIES = ['/usr/lib/x86_64-linux-gnu', '/usr/lib64', '/usr/lib'];

export const MINGW: Requirement = {
  what: 'The MinGW-w64 C++ compiler',
  debianPackages: ['g++-mingw-w64-x86-64-posix'],
  find: () => findProgram('x86_64-w64-mingw32-g++-posix', 'x86_64-w64-mingw32-g++'),
};

export const WINE: Requirement = {
  what: 'Wine',
  debianPackages: ['wine', 'wine64'],
  find: () => findProgram('wine', 'wine64'),
};

export const XVFB: Requirement = {
  what: 'The Xvfb display server',
  debianPackages: ['xvfb', 'xauth'],
  find: () => findProgram('Xvfb'),
};

const OPENGL: Requirement = {
  what: "Mesa's OpenGL, for Direct3D 10 and 11",
  debianPackages: ['libgl1', 'libgl1-mesa-dri', 'libglx-mesa0'],
  find: () => folderHolding(/^libGLX_mesa\.so/, LIBRARIES) && folderHolding(/^libGL\.so/, LIBRARIES),
};

const VULKAN: Requirement = {
  what: "Mesa's Vulkan, for Direct3D 12",
  debianPackages: ['mesa-vulkan-drivers', 'libvulkan1'],
  find: () => folderHolding(/^libvulkan_lvp\.so/, LIBRARIES) && folderHolding(/^libvulkan\.so/, LIBRARIES),
};

/** What Wine needs to render. The display is not among them, since a Debian 13 root uses the host's. */
export const WINE_STACK = [WINE, OPENGL, VULKAN];

export const REQUIREMENTS = onWindows ? [] : [MINGW, DIRECTX_HEADERS, WINE, XVFB, OPENGL, VULKAN];

export function locate(requirement: Requirement): string {
  const found = requirement.find();
  if (found) return found;
  throw new UserError(
    `${requirement.what} is not installed. On Debian or Ubuntu, "d3d-bindgen doctor --fix" installs it ` +
      `(${requirement.debianPackages.join(' ')}).`,
  );
}

async function agreed(question: string): Promise<boolean> {
  if (!process.stdin.isTTY) return true;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(`${question} [Y/n] `);
  terminal.close();
  return !/^n/i.test(answer.trim());
}

/** Runs a program as the superuser, through sudo if need be. */
export function mustRunAsRoot(failure: string, command: string[]): Promise<string> {
  const [program, ...prefix] = [
    ...(process.getuid?.() === 0 ? [] : ['sudo']),
    'env',
    'DEBIAN_FRONTEND=noninteractive',
  ];
  return mustRun(failure, program, [...prefix, ...command]);
}

/** The commands that install Debian packages. */
export function aptCommands(packages: string[]): string[][] {
  return [
    ['apt-get', '-qq', 'update'],
    ['apt-get', '-qq', 'install', '-y', '--no-install-recommends', ...packages],
  ];
}

/** Says which system packages are missing, and installs them where apt is at hand. */
export async function installMissing(requirements = REQUIREMENTS): Promise<void> {
  const missing = requirements.filter((requirement) => !requirement.find());
  if (missing.length === 0) return;
  const packages = missing.flatMap(({ debianPackages }) => debianPackages);
  const needs = missing.map(({ what, debianPackages }) => `  ${what}: ${debianPackages.join(' ')}`);
  console.error(['These system packages are needed:', ...needs].join('\n'));
  if (!findProgram('apt-get'))
    throw new UserError("Install their equivalents with this system's package manager.");
  if (!(await agreed('Install them with apt-get?'))) throw new UserError('Nothing was installed.');
  for (const command of aptCommands(packages)) await mustRunAsRoot('apt-get failed.', command);
}
