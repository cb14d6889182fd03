# Builds a pack on every platform, merges the builds into one bundle, signs it, and attaches it to a release.
# `reflow-pack new` copies this file into each pack's repository.
name: Release a pack

on:
  workflow_call:
    inputs:
      reflow-ts:
        description: What to give `npm install` for reflow-ts, such as a tarball's URL or a git address
        type: string
        required: true
      tag:
        description: The release's tag, which must name the pack's version
        type: string
        required: true
      directory:
        description: The folder of Reflow.pack.toml
        type: string
        default: .
    secrets:
      signing-key:
        description: The text of a .key file from `reflow-pack keygen`
        required: true

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  TAG: ${{ inputs.tag }}
  DIRECTORY: ${{ inputs.directory }}

jobs:
  plan:
    runs-on: ubuntu-24.04
    outputs:
      jobs: ${{ steps.plan.outputs.jobs }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Pack reflow-ts once, so that every job runs the same one
        env:
          SOURCE: ${{ inputs.reflow-ts }}
        run: |
          : "${SOURCE:?set the repository variable REFLOW_TS to the address of reflow-ts}"
          mkdir .reflow-ts
          npm pack "$SOURCE" --pack-destination .reflow-ts
          mv .reflow-ts/*.tgz .reflow-ts/reflow-ts.tgz
          npm install --global ./.reflow-ts/reflow-ts.tgz
      - uses: actions/upload-artifact@v4
        with:
          name: reflow-ts
          path: .reflow-ts/reflow-ts.tgz
          include-hidden-files: true
      - id: plan
        run: |
          jobs=$(reflow-pack plan --manifest "$DIRECTORY" --tag "$TAG" --json)
          echo "jobs=$jobs" >> "$GITHUB_OUTPUT"

  build:
    name: ${{ matrix.target }}
    needs: plan
    strategy:
      matrix:
        include: ${{ fromJSON(needs.plan.outputs.jobs) }}
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
      BUILD: |
        npm install --global ./.reflow-ts/reflow-ts.tgz
        cd "$DIRECTORY"
        if [ -f package.json ]; then npm install; fi
        bundle=$(reflow-pack build --target "$TARGET" --out-dir built)
        if [ -f cases.json ] && [ "$TOOLCHAIN" != prebuilt ]; then reflow-pack test "$bundle"; fi
      TOOLCHAIN: ${{ matrix.toolchain }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/download-artifact@v4
        with:
          name: reflow-ts
          path: .reflow-ts
      - if: matrix.toolchain == 'rust' && !contains(matrix.target, 'musl')
        run: rustup target add "$TARGET"
      - if: matrix.toolchain == 'c' && startsWith(matrix.target, 'wasm')
        run: |
          sudo apt-get update
          sudo apt-get install -y clang lld wasi-libc libclang-rt-dev-wasm32 libc++-dev-wasm32 libc++abi-dev-wasm32
      - name: Build and test
        if: ${{ !contains(matrix.target, 'musl') }}
        run: bash -ec "$BUILD"
      - name: Build and test on Alpine
        if: contains(matrix.target, 'musl')
        run: >-
          docker run --rm --volume "$PWD:/pack" --workdir /pack
          --env BUILD --env DIRECTORY --env TARGET --env TOOLCHAIN rust:alpine
          sh -ec "apk add --no-cache build-base nodejs npm; eval \"\$BUILD\""
      - uses: actions/upload-artifact@v4
        with:
          name: part-${{ matrix.target }}
          path: ${{ inputs.directory }}/built/*.rflpack
          if-no-files-found: error

  # This job runs none of the pack's code, so that code never sees the key.
  release:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/download-artifact@v4
      - run: npm install --global ./reflow-ts/reflow-ts.tgz
      - name: Merge and sign
        env:
          REFLOW_PACK_SIGNING_KEY: ${{ secrets.signing-key }}
        run: |
          bundle=$(reflow-pack merge part-*/*.rflpack --out-dir merged)
          reflow-pack sign "$bundle"
          reflow-pack verify "$bundle"
          reflow-pack publish "$bundle" --to assets
      - name: Attach the bundle and its index to the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          gh release view "$TAG" > /dev/null 2>&1 || gh release create "$TAG" --verify-tag --generate-notes
          gh release upload "$TAG" assets/*
