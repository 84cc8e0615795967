import { type MappingPlan, type MethodPlan, nativeParams } from '../../plan/plan.js';
import { lines } from '../output.js';
import { argumentOf, signatureAssertion } from './methods.js';
import { baseType, cppName, variableType } from './spelling.js';

function callOf(
  method: MethodPlan,
  mapping: MappingPlan,
  argument: (name: string) => string,
): { setup: string[]; call: string } {
  const setup: string[] = [];
  const args = method.params.map(({ name, cType, role }) => {
    const variable = cppName(name);
    if (role.kind === 'memory') {
      setup.push(`${cType.replace(/\*$/, '')} ${variable}{};`);
      return `memory ? &${variable} : nullptr`;
    }
    if (role.kind === 'null') return 'nullptr';
    if (role.kind !== 'range') return cppName(argument(name));
    const struct = baseType(cType);
    setup.push(`${struct} ${variable}{};`);
    return `range.as(${variable}, &${struct}::${mapping.ranges?.begin}, &${struct}::${mapping.ranges?.end})`;
  });
  return { setup, call: `self->${method.symbol.name}(${args.join(', ')})` };
}

function keepingStatus({ returns }: MethodPlan, call: string): string[] {
  return returns === 'status'
    ? [`const HRESULT status = ${call};`]
    : [`${call};`, 'const HRESULT status = S_OK;'];
}

/** The struct that native/pair.h maps and unmaps with. */
export function mappingPair(acquire: MethodPlan, release: MethodPlan, mapping: MappingPlan): string {
  const name = `${acquire.symbol.name}Pair`;
  const inputs = nativeParams(acquire);
  const acquiring = callOf(acquire, mapping, (param) => param);
  const releasing = callOf(release, mapping, (param) => mapping.releaseArguments[param] ?? param);
  const path = (steps?: string[]): string =>
    steps ? [cppName(steps[0] ?? ''), ...steps.slice(1)].join('.') : '0';
  const reported = [mapping.data, mapping.rowPitch, mapping.depthPitch].map(path).join(', ');
  const range = mapping.ranges ? 'Range range' : 'Range';
  return lines(
    signatureAssertion(acquire),
    signatureAssertion(release),
    `struct ${name} {`,
    `::${acquire.symbol.interface}* self;`,
    inputs.map((param) => `${variableType(param.cType)} ${cppName(param.name)};`),
    '',
    `explicit ${name}(Call& call) : self(call.self<::${acquire.symbol.interface}>())${inputs.map((param) => `, ${cppName(param.name)}(${argumentOf(acquire, param)})`).join('')} {}`,
    '',
    `HRESULT acquire(Memory* memory, ${range}) const {`,
    acquiring.setup,
    keepingStatus(acquire, acquiring.call),
    `if (memory) memory->report(${reported});`,
    'return status;',
    '}',
    '',
    `HRESULT release(${range}) const {`,
    releasing.setup,
    release.returns === 'status' ? `return ${releasing.call};` : [`${releasing.call};`, 'return S_OK;'],
    '}',
    '};',
  );
}
