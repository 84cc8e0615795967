import { onWindows } from '../../generator/toolchain/process.js';
import { nativeSuites } from '../support/suites.js';
import { describeNative } from '../support/windows.js';

// The differential suite's list of legal calls that the driver lacks is Wine's.
for (const { title, script, options } of nativeSuites())
  if (!onWindows || title !== 'differential') await describeNative(title, script, options);
