name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  wine:
    name: Linux, MinGW-w64 and Wine
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: .ci/run

  # The runners have no GPU, so their default adapter is WARP.
  windows:
    name: MSVC and WARP on ${{ matrix.runner }}, Node ${{ matrix.node }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: windows-2022, node: 22, tests: true }
          - { runner: windows-2025-vs2026, node: 24, tests: true }
          - { runner: windows-2025-vs2026, node: 26 }
          - { runner: windows-11-vs2026-arm, node: 24 }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: '${{ matrix.node }}', cache: npm }
      - run: npm start
      - run: node bin/d3d-bindgen.js doctor
      - run: npm test
        if: matrix.tests

  bindings:
    name: The bindings alone, for x64 and ARM64
    runs-on: windows-2025-vs2026
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: node bin/d3d-bindgen.js build --arch arm64
      - run: npm run pack:bindings
      - uses: actions/upload-artifact@v4
        with: { name: bindings, path: d3d-bindgen-bindings.tgz }
