import * as d from 'd3d-bindgen';
import type { Api } from './usage.js';

type Fields = Record<string, d.SampleValue>;
type Extra = Omit<Parameters<typeof d.sample>[1], 'from'>;

/** Makes the sample resources of a Direct3D 10 or 11 device. */
export class Resources {
  constructor(
    private readonly api: Api,
    private readonly device: string,
  ) {}

  get staging(): Fields {
    return {
      Usage: `${this.api}_USAGE_STAGING`,
      CPUAccessFlags: [`${this.api}_CPU_ACCESS_READ`, `${this.api}_CPU_ACCESS_WRITE`],
    };
  }

  bound(flag: string): Fields {
    return { BindFlags: `${this.api}_BIND_${flag}` };
  }

  dynamic(flag: string): Fields {
    return {
      ...this.bound(flag),
      Usage: `${this.api}_USAGE_DYNAMIC`,
      CPUAccessFlags: `${this.api}_CPU_ACCESS_WRITE`,
    };
  }

  immutable(flag: string): Fields {
    return { ...this.bound(flag), Usage: `${this.api}_USAGE_IMMUTABLE` };
  }

  create(
    name: string,
    kind: 'Buffer' | `Texture${1 | 2 | 3}D`,
    fields: Fields,
    extra: Extra = {},
  ): d.Declaration {
    const texture = {
      Width: 64,
      Height: 64,
      Depth: 4,
      MipLevels: 1,
      ArraySize: 1,
      Format: 'DXGI_FORMAT_R8G8B8A8_UNORM',
      SampleDesc: { Count: 1 },
    };
    const isImmutable = fields.Usage === `${this.api}_USAGE_IMMUTABLE`;
    const pInitialData = isImmutable ? [{ SysMemPitch: 256, SysMemSlicePitch: 256 * 64 }] : null;
    const args = {
      pDesc: { ...(kind === 'Buffer' ? { ByteWidth: 256 } : texture), ...fields },
      pInitialData,
    };
    return d.sample(name, {
      from: { on: this.device, method: `I${this.api}Device.Create${kind}`, args },
      ...extra,
    });
  }

  /** A resource for each way in which the rules of both versions can be kept or broken. */
  basics(suffix: string): d.Declaration[] {
    const { staging, api } = this;
    const textures = ([1, 2, 3] as const).flatMap((dimension) => [
      this.create(`staging${dimension}D${suffix}`, `Texture${dimension}D`, staging),
      this.create(`default${dimension}D${suffix}`, `Texture${dimension}D`, this.bound('SHADER_RESOURCE')),
      this.create(`dynamic${dimension}D${suffix}`, `Texture${dimension}D`, this.dynamic('SHADER_RESOURCE')),
      this.create(
        `immutable${dimension}D${suffix}`,
        `Texture${dimension}D`,
        this.immutable('SHADER_RESOURCE'),
      ),
    ]);
    return [
      this.create(`stagingBuffer${suffix}`, 'Buffer', staging),
      this.create(`readOnlyBuffer${suffix}`, 'Buffer', {
        ...staging,
        CPUAccessFlags: `${api}_CPU_ACCESS_READ`,
      }),
      this.create(`vertexBuffer${suffix}`, 'Buffer', this.bound('VERTEX_BUFFER')),
      this.create(`dynamicVertexBuffer${suffix}`, 'Buffer', this.dynamic('VERTEX_BUFFER')),
      this.create(`dynamicConstantBuffer${suffix}`, 'Buffer', this.dynamic('CONSTANT_BUFFER')),
      this.create(`immutableBuffer${suffix}`, 'Buffer', this.immutable('VERTEX_BUFFER')),
      ...textures,
      this.create(`compressed2D${suffix}`, 'Texture2D', {
        ...this.bound('SHADER_RESOURCE'),
        Format: 'DXGI_FORMAT_BC1_UNORM',
      }),
      this.create(`compressed3D${suffix}`, 'Texture3D', {
        ...this.bound('SHADER_RESOURCE'),
        Format: 'DXGI_FORMAT_BC1_UNORM',
      }),
      this.create(`float2D${suffix}`, 'Texture2D', {
        ...this.bound('RENDER_TARGET'),
        Format: 'DXGI_FORMAT_R32_FLOAT',
      }),
      ...['depth2D', 'otherDepth2D'].map((name) =>
        this.create(name + suffix, 'Texture2D', {
          ...this.bound('DEPTH_STENCIL'),
          Format: 'DXGI_FORMAT_D32_FLOAT',
        }),
      ),
      this.create(`multisampled2D${suffix}`, 'Texture2D', {
        ...this.bound('RENDER_TARGET'),
        SampleDesc: { Count: 4 },
      }),
      this.create(`typeless2D${suffix}`, 'Texture2D', {
        BindFlags: [`${api}_BIND_SHADER_RESOURCE`, `${api}_BIND_RENDER_TARGET`],
        Format: 'DXGI_FORMAT_R8G8B8A8_TYPELESS',
      }),
      // Large enough that one more change takes them past the bound on a texture's total size.
      ...([2, 3] as const).map((dimension) =>
        this.create(`large${dimension}D${suffix}`, `Texture${dimension}D`, {
          ...this.bound('SHADER_RESOURCE'),
          Width: 256,
          Height: 256,
        }),
      ),
      this.create(`cube2D${suffix}`, 'Texture2D', {
        ...this.bound('SHADER_RESOURCE'),
        ArraySize: 6,
        MiscFlags: `${api}_RESOURCE_MISC_TEXTURECUBE`,
      }),
    ];
  }
}

export const WINE = ['wine8', 'wine10'];

/** A sample as a later version of its interface. */
export const version = (on: string, type: string, number: number): d.Declaration =>
  d.sample(`${on}_${number}`, {
    from: { on, method: 'IUnknown.QueryInterface', args: { riid: `${type}${number}` } },
  });
