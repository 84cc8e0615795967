import { existsSync } from 'node:fs';
import { UserError } from '../diagnostics.js';
import { inPackage, packageRoot } from '../paths.js';
import { HOST_ARCHITECTURE, supported } from '../toolchain/architecture.js';
import { build } from '../toolchain/build.js';
import { findMsvcTools } from '../toolchain/msvc-tools.js';
import { onWindows } from '../toolchain/process.js';
import { BUNDLE, addonFor, addonName } from '../toolchain/products.js';
import { run } from '../toolchain/run.js';
import { isCurrent } from '../toolchain/stamps.js';
import { REQUIREMENTS, installMissing } from '../toolchain/system-packages.js';
import { progress, say } from './terminal.js';

function show(isWell: boolean, what: string, detail: string): boolean {
  say(`${isWell ? 'ok     ' : 'MISSING'} ${what}: ${detail}`);
  return isWell;
}

async function showTools(): Promise<boolean> {
  // A prebuilt addon needs none of these, so their absence is no fault.
  for (const { isFound, what, detail } of onWindows ? await findMsvcTools() : [])
    show(isFound, what, isFound ? detail : `only "build" needs it. For that, ${detail}`);
  const found = REQUIREMENTS.map((requirement) => {
    const place = requirement.find();
    return show(
      place !== undefined,
      requirement.what,
      place ?? `run "d3d-bindgen doctor --fix", or install ${requirement.debianPackages.join(' ')}`,
    );
  });
  return found.every(Boolean);
}

function showAddon(): boolean {
  const addon = inPackage(addonName(HOST_ARCHITECTURE));
  if (!existsSync(addon))
    return show(false, 'The addon', `none for ${HOST_ARCHITECTURE}. Run "d3d-bindgen build"`);
  return [BUNDLE, addonFor(HOST_ARCHITECTURE)].every((product) => isCurrent(packageRoot, product))
    ? show(true, 'The addon', addon)
    : show(false, 'The addon', 'the build is older than the sources. Run "d3d-bindgen build"');
}

async function showDevices(): Promise<boolean> {
  try {
    return (await run(inPackage('bindings', 'probe-devices.js'), [], { progress })) === 0;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return show(false, 'A device', error.message);
  }
}

export async function repair(): Promise<void> {
  await installMissing();
  await build(packageRoot, { progress });
}

/** Checks compiler, Wine, addon and device, and gives the exit code. */
export async function doctor(): Promise<number> {
  supported(HOST_ARCHITECTURE);
  const hasTools = await showTools();
  return showAddon() && (await showDevices()) && hasTools ? 0 : 1;
}
