# Tests and packages biroot natively on each system. This workflow has passed actionlint, but it has not been run.
name: Platforms

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: make example test
      - run: make archive wheel
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.runner }}
          path: |
            target/archives/
            target/wheels/
          if-no-files-found: error

  macos:
    runs-on: macos-15
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: make example test-rust
      - run: make archive wheel
      - run: target/venv/bin/python -c 'import biroot; assert len(biroot.solve("x^2 = 2", "y = x")) == 2'
      - uses: actions/upload-artifact@v4
        with:
          name: macos
          path: |
            target/archives/
            target/wheels/
          if-no-files-found: error

  windows:
    runs-on: windows-2025
    timeout-minutes: 90
    defaults:
      run:
        shell: msys2 {0}
    env:
      # GMP is built by its own configure script, which needs MinGW.
      RUSTUP_TOOLCHAIN: stable-x86_64-pc-windows-gnu
      CC: gcc
    steps:
      - run: git config --global core.autocrlf false
        shell: pwsh
      - uses: actions/checkout@v4
      - uses: msys2/setup-msys2@v2
        with:
          msystem: MINGW64
          path-type: inherit
          install: diffutils m4 make zip mingw-w64-x86_64-gcc
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: make example test-rust
      - run: ports/check-dll target/dist
      - run: make archive
      - uses: ilammy/msvc-dev-cmd@v1
      - name: Build and run an example with MSVC
        shell: cmd
        run: cl /nologo /Iinclude /Fetarget\dist\msvc.exe c_examples\solve.c target\dist\biroot.lib && target\dist\msvc.exe
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: target/archives/
          if-no-files-found: error
