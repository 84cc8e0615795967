// The test proxy, which only a checkout of d3d-bindgen has.

type Proxy = Record<string, ((argument?: unknown) => unknown) | undefined>;

const file = process.env.D3D_BINDGEN_TEST_PROXY;
let proxy: Proxy | undefined;

export const hasProxy = Boolean(file);

/** Without the proxy, it does nothing. */
export function callProxy(name: string, argument?: unknown): unknown {
  if (!file) return undefined;
  if (!proxy) {
    const module = { exports: {} };
    process.dlopen(module, file);
    proxy = module.exports;
  }
  const found = proxy[name];
  if (!found) throw new Error(`The proxy has no function ${name}`);
  return found(argument);
}
