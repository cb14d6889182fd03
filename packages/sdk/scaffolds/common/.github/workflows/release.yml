# Pushing a tag such as v0.1.0 releases the pack. First set, in the repository's settings:
# - the variable REFLOW_TS, to what `npm install` needs for reflow-ts, such as a tarball's URL
# - the secret PACK_SIGNING_KEY, to the text of a .key file from `reflow-pack keygen`
name: Release

on:
  push:
    tags: ["v*"]

jobs:
  release:
    uses: ./.github/workflows/pack-release.yml
    permissions:
      contents: write
    with:
      reflow-ts: ${{ vars.REFLOW_TS }}
      tag: ${{ github.ref_name }}
    secrets:
      signing-key: ${{ secrets.PACK_SIGNING_KEY }}
