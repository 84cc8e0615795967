import type * as config from './config.js';

/** A valid call for generated tests to start from, where zeros would not make one. */
export function example(call: config.SampleCall): config.Example {
  return { kind: 'example', ...call };
}

/** An object that generated tests may pass. */
export function sample(name: string, recipe: Omit<config.Sample, 'kind' | 'name'>): config.Sample {
  return { kind: 'sample', name, ...recipe };
}

/** Says that some drivers turn down, or do not survive, a valid call of the generated tests. */
export function driverLimit(
  subjects: string | string[],
  limit: Omit<config.DriverLimit, 'kind' | 'subjects'>,
): config.DriverLimit {
  return { kind: 'driverLimit', subjects: [subjects].flat(), ...limit };
}
