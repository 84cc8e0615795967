// The swap chains, factories and private data of DXGI.

import * as dxgi from 'd3d-bindgen/dxgi';
import { proxy } from '../support.js';
import { device11, format } from './devices.js';
import { product, verdicts, words } from './table.js';

const dxgiDevice = (table) => table.hold(device11().device.QueryInterface(dxgi.IDXGIDevice));
const factoryOf = (table) =>
  table.hold(table.hold(dxgiDevice(table).GetAdapter()).GetParent(dxgi.IDXGIFactory2));

verdicts('swap chains', 'test_swapchain_parameters, test_swapchain_formats', (table) => {
  const [factory, { device }, window] = [factoryOf(table), device11(), proxy.createWindow(40, 30)];
  const makers = {
    CreateSwapChain: ({ Format, ...rest }) =>
      factory.CreateSwapChain(device, {
        ...rest,
        BufferDesc: { Format },
        OutputWindow: window,
        Windowed: true,
      }),
    CreateSwapChainForHwnd: (desc) => factory.CreateSwapChainForHwnd(device, window, desc, null, null),
  };
  for (const { maker, effect } of product({
    maker: Object.keys(makers),
    effect: words('DISCARD SEQUENTIAL FLIP_SEQUENTIAL FLIP_DISCARD'),
  })) {
    const flips = effect.startsWith('FLIP');
    const row = (isLegal, fields, by) => {
      const desc = {
        Format: format('R8G8B8A8_UNORM'),
        SampleDesc: { Count: 1 },
        BufferUsage: dxgi.DXGI_USAGE_RENDER_TARGET_OUTPUT,
        BufferCount: 2,
        SwapEffect: dxgi[`DXGI_SWAP_EFFECT_${effect}`],
        ...fields,
      };
      // A window takes only one swap chain that flips, so none is held.
      const create = () => void makers[maker](desc).Release();
      table.row(isLegal, `${maker} ${effect} ${JSON.stringify(fields)}`, create, by);
    };
    for (const BufferCount of [0, 1, 2]) row(BufferCount > Number(flips), { BufferCount }, /enough-buffers/);
    row(false, { BufferCount: 17 }, /at most 16 buffers/);
    row(!flips, { Format: format('B8G8R8A8_UNORM_SRGB') }, /flips-no-srgb/);
    row(false, { Format: format('R8G8B8A8_TYPELESS') }, /typed-format/);
    if (flips) row(false, { SampleDesc: { Count: 4 } }, /flips-one-sample/);
  }
});

verdicts('what a factory watches', 'test_window_association', (table) => {
  const factory = factoryOf(table);
  for (let flags = 0; flags <= 8; flags++)
    table.row(flags < 8, `flags ${flags}`, () => factory.MakeWindowAssociation(null, flags), /flags-exist/);
});

verdicts('private data of DXGI', 'test_private_data', (table) => {
  const [object, key] = [dxgiDevice(table), '5d0c7a1e-93b4-4c6f-8a27-e1f04b6d9c35'];
  table.carriedOut('bytes', () => object.SetPrivateData(key, new Uint8Array(4)));
  for (const label of ['removing them', 'removing nothing'])
    table.carriedOut(label, () => object.SetPrivateData(key, null));
  table.rejected('what was removed', () => object.GetPrivateData(key), /^DXGI_ERROR_NOT_FOUND$/);
});
