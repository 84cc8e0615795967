import { inPackage } from '../../generator/paths.js';
import { describeNative } from '../support/windows.js';

await describeNative('fuzz', inPackage('test', 'native', 'fuzz.ts'));
