# Builds the command, the wheels and the npm package, and keeps them as artifacts of the run.
#
# This workflow has never been run: it has only been linted. It publishes nothing, and nothing is published yet.
name: Packages

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  native:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: windows-2022, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: "2_28"
          args: --release --manifest-path bindings/python/Cargo.toml --out wheels
      - name: Build the command
        run: |
          cargo build --locked --release --target-dir command-target
          mkdir command
          cp LICENSE-* command
          find command-target/release -maxdepth 1 \( -name fairline -o -name fairline.exe \) -exec cp {} command \;
          tar -czf "fairline-${{ matrix.target }}.tar.gz" -C command .
      - name: Hold the wheel against the command
        run: |
          python -m pip install wheels/*.whl
          command/fairline render examples/casteljau.toml -o own.png
          python -m fairline render examples/casteljau.toml -o wheel.png
          cmp own.png wheel.png
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: |
            fairline-*.tar.gz
            wheels/*.whl

  # WebAssembly is the same for every system.
  npm:
    runs-on: ubuntu-24.04
    defaults:
      run:
        working-directory: bindings/js
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup target add wasm32-unknown-unknown
      - run: npm run build && npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: npm
          path: bindings/js/fairline-*.tgz
