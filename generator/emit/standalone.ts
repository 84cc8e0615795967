import { readFileSync } from 'node:fs';
import { filesIn, withUnixLineEnds } from '../files.js';
import { bindingsManifest, packageVersion } from '../package-manifest.js';
import { inPackage, packageRoot } from '../paths.js';
import type { Plan } from '../plan/plan.js';
import { entryNames } from './entries.js';
import type { Files } from './output.js';

const HAND_WRITTEN = ['runtime', 'helpers', 'native', 'LICENSE'];

const NOTICE = `The descriptions in generated/ and docs/ are from the Microsoft Learn reference pages
(https://github.com/MicrosoftDocs/sdk-api), © Microsoft Corporation, licensed under CC BY 4.0
(https://creativecommons.org/licenses/by/4.0/). They were shortened and reformatted.
`;

export function emitNotice(attribution: boolean): Files {
  return new Map(attribution ? [['NOTICE', NOTICE]] : []);
}

/** What a package needs besides generated code to stand on its own. */
export function emitStandalone(plan: Plan, attribution: boolean): Files {
  const copies = filesIn(packageRoot, HAND_WRITTEN).map((name): [string, string] => [
    name,
    withUnixLineEnds(readFileSync(inPackage(name), 'utf8')),
  ]);
  const license = attribution ? '(MIT AND CC-BY-4.0)' : 'MIT';
  const manifest = bindingsManifest(
    { name: plan.packageName, version: packageVersion(), license },
    entryNames(plan),
    ['dist', '!dist/*.replaced', 'docs', 'generated', ...HAND_WRITTEN, 'NOTICE'],
  );
  return new Map([...copies, ['package.json', manifest]]);
}
