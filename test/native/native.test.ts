import { nativeSuites } from '../support/suites.js';
import { describeResults, withOutcomes } from '../support/windows.js';

for (const { title, outcome } of await withOutcomes(nativeSuites())) describeResults(title, outcome);
