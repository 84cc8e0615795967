import { sortedBy } from '../../collections.js';
import { COMMON_MODULE, type Plan } from '../../plan/plan.js';
import type { TestPlan } from '../../witness/test-plan.js';
import type { ModelSample } from '../../witness/world.js';
import { type Files, lines, quote } from '../output.js';
import { visibleParams } from '../ts/signatures.js';
import { CallWriter } from './calls.js';

function sampleCode({ sample, object, creation, steps }: ModelSample, plan: Plan): string {
  const calls = new CallWriter(plan, (other) => (other === object ? 'object' : `use(${other.sample})`));
  const made = creation ? calls.write(creation, sample.pick) : `use(${sample.from as string})`;
  const after = [
    ...(sample.inject ? [`use.inject(${quote(sample.inject)}, object);`] : []),
    ...steps.map((step) => `use.keep(${calls.write(step)});`),
  ];
  const body = after.length > 0 ? lines('{', `const object = ${made};`, after, 'return object;', '}') : made;
  return `export const ${sample.name} = sample((${body.includes('use') ? 'use' : ''}) => ${body}${sample.shared ? ', { shared: true }' : ''});`;
}

export function emitTests(plan: Plan, { world, rules, calls }: TestPlan, banner: string[]): Files {
  const modules = plan.modules.map(({ name }) => name).filter((name) => name !== COMMON_MODULE);
  const writer = new CallWriter(plan, (object) => `use(samples.${object.sample})`);
  const thunk = (code: string): string => `(${code.includes('use') ? 'use' : ''}) => ${code}`;
  const harness = (names: string): string => `import { ${names} } from "../../runtime/testing.js";`;
  const imports = 'import * as samples from "./samples.js";\nimport { api } from "./samples.js";';
  const files = {
    samples: [
      lines(
        modules.map((name) => `import * as ${name} from ${quote(`${plan.packageName}/${name}`)};`),
        harness('sample'),
      ),
      `export const api = { ${modules.map((name) => `...${name}`).join(', ')} };`,
      ...[...world.samples.values()].map((each) => sampleCode(each, plan)),
    ],
    rules: [
      lines(harness('testRule'), imports),
      ...sortedBy(rules, ({ id }) => id).map(({ id, breaks, alsoBreaks, satisfies }) =>
        lines(
          `testRule(api, ${quote(id)}, {`,
          `breaks: ${thunk(writer.write(breaks))},`,
          alsoBreaks.length > 0 && `alsoBreaks: ${JSON.stringify(alsoBreaks)},`,
          `satisfies: ${thunk(writer.write(satisfies))},`,
          '});',
        ),
      ),
    ],
    methods: [
      lines(harness('testCall, testChecksArguments'), imports),
      ...sortedBy(plan.methods.values(), ({ name }) => name).map((method) => {
        const { name, symbol } = method;
        const call = calls.find((each) => each.method === method);
        const callee = symbol.interface ? `api.${symbol.interface}.prototype.${symbol.name}` : `api.${name}`;
        const checked = symbol.interface ? 'this' : visibleParams(method)[0]?.name;
        return lines(
          checked && `testChecksArguments(${quote(name)}, ${callee}, ${quote(checked)});`,
          call && `testCall(api, ${quote(name)}, ${thunk(writer.write(call))});`,
        );
      }),
    ],
    index: ['import "./methods.js";\nimport "./rules.js";'],
  };
  return new Map(
    Object.entries(files).map(([name, blocks]) => [
      `generated/tests/${name}.ts`,
      `// ${banner[0]}\n\n${blocks.join('\n\n')}\n`,
    ]),
  );
}
