// What generating does to the project that d3d-bindgen is installed in.

import { existsSync } from 'node:fs';
import path from 'node:path';
import { entriesIn } from './entry-points.js';
import { OWN_NAME, manifestIn } from './package-manifest.js';
import { displayPath, packageRoot } from './paths.js';
import type { Changes } from './write/tree.js';

const isInstalled = packageRoot.split(path.sep).includes('node_modules');

/** A link counts too, as `npm link` and `npm install FOLDER` make one. */
function isInstalledIn(folder: string): boolean {
  const parent = path.dirname(folder);
  return (
    existsSync(path.join(folder, 'node_modules', OWN_NAME, 'generator')) ||
    (parent !== folder && isInstalledIn(parent))
  );
}

export function nameWarnings(name: string): string[] {
  return name === OWN_NAME && (isInstalled || isInstalledIn(process.cwd()))
    ? [
        `The new package is called ${OWN_NAME}, so installing it in this project would uninstall the generator. ` +
          'Give it another name with --name.',
      ]
    : [];
}

/** After d3d-bindgen has been generated over itself. */
export function inPlaceWarnings({ written, removed }: Changes): string[] {
  const { exports } = manifestIn(packageRoot);
  const warnings = entriesIn(packageRoot)
    .filter((module) => !(`./${module}` in exports))
    .map(
      (module) =>
        `The module ${module} cannot be imported, since the package.json of ${OWN_NAME} does not export it. ` +
        'A package made with --out exports every module.',
    );
  const changed = written.length + removed.length;
  if (isInstalled && changed > 0) {
    warnings.push(
      `This changed ${changed} source files of the installed package in ${displayPath(packageRoot)}. ` +
        'The change takes effect after "npx d3d-bindgen build", and is lost when the package is installed again. ' +
        'To keep it, generate with --out and --name.',
    );
  }
  return warnings;
}
