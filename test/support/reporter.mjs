// Reports node:test results from Windows Node as one line of JSON each.
export default async function* report(events) {
  for await (const { type, data } of events) {
    if (type !== 'test:pass' && type !== 'test:fail') continue;
    const error = data.details.error?.cause ?? data.details.error;
    const unserved = data.skip ?? data.todo;
    const outcome = unserved ? { unserved } : { error: error && (error.stack ?? String(error)) };
    yield `\n@@${JSON.stringify({ name: data.name, ...outcome })}\n`;
  }
}
