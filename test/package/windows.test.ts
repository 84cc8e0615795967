import { inPackage } from '../../generator/paths.js';
import { describeNative } from '../support/windows.js';

await describeNative('on Windows Node', inPackage('test', 'package', 'windows-cases.ts'), {
  env: { D3D_BINDGEN_EXTRA_PAGES: '' },
});
