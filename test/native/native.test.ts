import { nativeSuites } from '../support/suites.js';
import { describeNative } from '../support/windows.js';

for (const { title, script, options } of nativeSuites()) await describeNative(title, script, options);
