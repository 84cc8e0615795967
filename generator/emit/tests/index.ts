import { sortedBy } from '../../collections.js';
import { COMMON_MODULE, type Plan, visibleParams } from '../../plan/plan.js';
import type { Witnesses } from '../../witness/search.js';
import type { TestPlan } from '../../witness/test-plan.js';
import type { Call, ModelSample } from '../../witness/world.js';
import { type Files, lines, quote } from '../output.js';
import { CallWriter } from './calls.js';
import { fuzzTable } from './fuzz-table.js';

const thunk = (code: string): string => `(${/\buse\b/.test(code) ? 'use' : ''}) => ${code}`;
const harness = (names: string, file: string): string =>
  `import { ${names} } from "../../runtime/testing/${file}.js";`;

function sampleCode({ sample, object, creation, steps, guessed }: ModelSample, plan: Plan): string {
  const calls = new CallWriter(plan, (other) => (other === object ? 'object' : `use(${other.sample})`));
  const made = creation ? calls.write(creation, sample.pick) : `use(${sample.from as string})`;
  // Steps may rely on what is injected. For a shared sample the harness repeats it in each test.
  const injection = sample.inject ? [`use.inject(${quote(sample.inject)}, object);`] : [];
  const after = [...injection, ...steps.map((step) => `use.keep(${calls.write(step)});`)];
  const body = after.length > 0 ? lines('{', `const object = ${made};`, after, 'return object;', '}') : made;
  const settings = JSON.stringify({
    shared: sample.shared,
    guessed,
    inject: sample.shared ? sample.inject : undefined,
  });
  const options = settings === '{}' ? '' : `, ${settings}`;
  return `export const ${sample.name} = sample(${quote(sample.name)}, ${thunk(body)}${options});`;
}

export function emitTests(plan: Plan, tests: TestPlan, banner: string[], fromOtherPages: boolean): Files {
  const { world, rules, guards, limits } = tests;
  const modules = plan.modules.map(({ name }) => name).filter((name) => name !== COMMON_MODULE);
  const writer = new CallWriter(plan, (object) => `use(samples.${object.sample})`);
  const recipe = (call: Call): string => thunk(writer.write(call));
  const calls = new Map(tests.calls.map((call) => [call.method, call]));
  // Only the built-in package's calls have been tried on each driver. Other methods and rules lead to other calls.
  const isGuess = (call: Call): boolean =>
    (call.method.added || fromOtherPages) && !world.calls.includes(call);
  const imports = (names: string): string =>
    lines(
      harness(names, 'cases'),
      'import * as samples from "./samples.js";',
      'import { api } from "./samples.js";',
    );
  const checkTests = (test: string, list: Witnesses[]): string[] => [
    imports(test),
    ...sortedBy(list, ({ check }) => check.rule.id).map(({ check, breaks, alsoBreaks, satisfies }) =>
      lines(
        `${test}(api, ${quote(check.rule.id)}, {`,
        `method: ${quote(breaks.method.name)},`,
        `breaks: ${recipe(breaks)},`,
        check.rule.origin !== 'guard' &&
          alsoBreaks.length > 0 &&
          `alsoBreaks: ${JSON.stringify(alsoBreaks)},`,
        check.rule.guardsMemory && `refusal: ${quote(check.text)},`,
        `satisfies: ${recipe(satisfies)},`,
        isGuess(satisfies) && 'guessed: true,',
        '});',
      ),
    ),
  ];
  const files = {
    samples: [
      lines(
        modules.map((name) => `import * as ${name} from ${quote(`${plan.packageName}/${name}`)};`),
        harness('defineLimits', 'limits'),
        harness('sample', 'scene'),
      ),
      `export const api = { ${modules.map((name) => `...${name}`).join(', ')} };`,
      `defineLimits(${JSON.stringify(limits.map(({ subjects, on, code, atRandom, because }) => ({ subjects, on, code, atRandom, because })))});`,
      ...[...world.samples.values()].map((each) => sampleCode(each, plan)),
    ],
    rules: checkTests('testRule', rules),
    guards: [
      ...checkTests('testGuard', guards),
      lines(tests.untestedGuards.map((id) => `// No call of the samples gets as far as breaking ${id}.`)),
    ],
    methods: [
      imports('testCall, testChecksArguments'),
      ...sortedBy(plan.methods.values(), ({ name }) => name).map((method) => {
        const { name, symbol } = method;
        const call = calls.get(method);
        const callee = symbol.interface ? `api.${symbol.interface}.prototype.${symbol.name}` : `api.${name}`;
        const checked = symbol.interface ? 'this' : visibleParams(method)[0]?.name;
        return lines(
          checked && `testChecksArguments(${quote(name)}, ${callee}, ${quote(checked)});`,
          call &&
            `testCall(api, ${quote(name)}, ${recipe(call)}${isGuess(call) ? ', { guessed: true }' : ''});`,
        );
      }),
    ],
    index: ['import "./methods.js";\nimport "./rules.js";\nimport "./guards.js";'],
    fuzz: [
      lines(
        harness('testAtRandom', 'fuzz'),
        'import table from "./fuzz-table.json";',
        'import * as exported from "./samples.js";',
      ),
      'const { api, ...samples } = exported;\ntestAtRandom(api, samples, table);',
    ],
  };
  return new Map([
    ...Object.entries(files).map(([name, blocks]): [string, string] => [
      `generated/tests/${name}.ts`,
      `// ${banner[0]}\n\n${blocks.join('\n\n')}\n`,
    ]),
    ['generated/tests/fuzz-table.json', fuzzTable(plan, tests)],
  ]);
}
