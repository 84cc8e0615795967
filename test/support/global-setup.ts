import { inPackage } from '../../generator/paths.js';
import { compileAddon, sourcesIn } from '../../generator/toolchain/build.js';
import { onWindows } from '../../generator/toolchain/process.js';
import { silently } from '../../generator/toolchain/progress.js';
import { openWineSession } from '../../generator/toolchain/wine-session.js';
import { PROXY, extraPages } from './paths.js';

export default async function setUp() {
  if (!extraPages)
    console.warn("Tests that need Microsoft's pages are skipped: D3D_BINDGEN_EXTRA_PAGES is not set.");
  const sources = [
    ...sourcesIn(inPackage('test', 'proxy')),
    inPackage('native', 'kernels.cc'),
    inPackage('native', 'host_imports.cc'),
  ];
  await compileAddon({ sources, includeFolders: [inPackage('native')], output: PROXY });
  // Held for the whole run, so that each test does not start Wine anew.
  const session = onWindows ? undefined : await openWineSession(silently);
  return () => session?.close();
}
