import { existsSync } from 'node:fs';
import { UserError } from '../diagnostics.js';
import { inPackage, packageRoot } from '../paths.js';
import { HOST_ARCHITECTURE } from '../toolchain/architecture.js';
import { build } from '../toolchain/build.js';
import { addonName } from '../toolchain/products.js';
import { execute, onWindows } from '../toolchain/process.js';
import { run } from '../toolchain/run.js';
import { REQUIREMENTS, installMissing } from '../toolchain/system-packages.js';
import { progress, say } from './terminal.js';

function show(isWell: boolean, what: string, detail: string): boolean {
  say(`${isWell ? 'ok     ' : 'MISSING'} ${what}: ${detail}`);
  return isWell;
}

/** Only `build` needs it, so its absence is no fault. */
async function showVisualStudio(): Promise<void> {
  const vswhere = `${process.env['ProgramFiles(x86)']}\\Microsoft Visual Studio\\Installer\\vswhere.exe`;
  const query = [
    '-latest',
    '-products',
    '*',
    '-requires',
    'Microsoft.VisualStudio.Component.VC.Tools.x86.x64',
    '-property',
    'displayName',
  ];
  const found = existsSync(vswhere) ? (await execute(vswhere, query)).stdout.trim() : '';
  show(
    found !== '',
    'MSVC',
    found || 'only "build" needs it. Install Visual Studio Build Tools with "Desktop development with C++".',
  );
}

export async function repair(): Promise<void> {
  await installMissing();
  if (!existsSync(inPackage(addonName(HOST_ARCHITECTURE)))) await build(packageRoot, { progress });
}

/** Checks compiler, Wine, addon and device, and gives the exit code. */
export async function doctor(): Promise<number> {
  if (onWindows) await showVisualStudio();
  const tools = REQUIREMENTS.map((requirement) => {
    const found = requirement.find();
    return show(
      found !== undefined,
      requirement.what,
      found ?? `run "d3d-bindgen doctor --fix", or install ${requirement.debianPackages.join(' ')}`,
    );
  });
  const addon = inPackage(addonName(HOST_ARCHITECTURE));
  if (!show(existsSync(addon), 'The addon', existsSync(addon) ? addon : 'run "d3d-bindgen build"')) return 1;
  const code = await run(inPackage('scripts', 'probe-devices.ts'), [], { progress }).catch(
    (error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      return Number(!show(false, 'A device', error.message));
    },
  );
  return code === 0 && tools.every(Boolean) ? 0 : 1;
}
