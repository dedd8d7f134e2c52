name: Release

on:
  push:
    tags: ["v*"]
  # By hand on a branch, it builds and checks the files, and drafts no release.
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    # On Windows this is Git Bash.
    shell: bash

jobs:
  test:
    uses: ./.github/workflows/test.yml

  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, system: linux }
          - { runner: ubuntu-24.04-arm, system: linux }
          - { runner: macos-15, system: macos }
          - { runner: macos-15-intel, system: macos }
          - { runner: windows-2022, system: windows }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: rustup update stable --no-self-update
      - run: .ci/release/build dist ${{ matrix.system }}
        env:
          CFG_LSP_PICTURES: https://raw.githubusercontent.com/${{ github.repository }}/${{ github.ref_name }}/editors/vscode
      - run: python tests/release.py dist
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.runner }}
          path: dist
          if-no-files-found: error

  playground:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: |
          rustup update stable --no-self-update
          rustup target add wasm32-unknown-unknown
          sudo apt-get update
          sudo apt-get install --yes clang llvm
      - run: .ci/release/build dist playground
      - uses: actions/upload-artifact@v7
        with:
          name: playground
          path: dist/cfg-lsp-playground.html
          if-no-files-found: error

  publish:
    if: github.ref_type == 'tag'
    needs: [test, build, playground]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
