// Binds a method from a page of our own, and adds a rule to it:
//
//   npx d3d-bindgen generate --docs examples/extend/pages --config examples/extend/bindings.ts --out build/my-d3d
//   npx d3d-bindgen build build/my-d3d
//
// With a checkout of Microsoft's pages, --docs is that checkout.

import { cite, defineBindings, is, not, rule } from 'd3d-bindgen';

const METHOD = 'ID3D10Device.CheckMultisampleQualityLevels';

export default defineBindings({
  symbols: [METHOD],
  declarations: [
    rule(METHOD, 'real-format', ({ Format }) => ({
      require: not(is(Format, 'DXGI_FORMAT_UNKNOWN')),
      remedy: 'Pass the format of the render target.',
      cites: cite(METHOD, 'remarks', 'format'),
    })),
  ],
});
