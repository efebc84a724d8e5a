# Builds the bitstreams and vdptest, and attaches them to each release. Started by hand, it only keeps them as an artifact.
name: release

on:
  release:
    types: [published]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  bitstreams:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 120
    steps:
      - name: Install make; the Makefile installs the rest
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git make
      - uses: actions/checkout@v6
      - run: make sim-boards
      - run: make bitstreams
      - name: List their checksums
        working-directory: build/fpga
        run: sha256sum -- *.fs *.bit *.bin > SHA256SUMS
      - uses: actions/upload-artifact@v7
        with:
          name: bitstreams
          if-no-files-found: error
          path: |
            build/fpga/*.fs
            build/fpga/*.bit
            build/fpga/*.bin
            build/fpga/SHA256SUMS

  vdptest:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    steps:
      - name: Install make; the Makefile installs the rest
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git make
      - uses: actions/checkout@v6
      - run: make vdptest test-vdptest
      - uses: actions/upload-artifact@v7
        with:
          name: vdptest
          if-no-files-found: error
          path: |
            build/vdptest.rom
            build/vdptest.com
            build/vdptest.tsv

  attach:
    if: github.event_name == 'release'
    needs: [bitstreams, vdptest]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    env:
      GH_TOKEN: ${{ github.token }}
      GH_REPO: ${{ github.repository }}
      TAG: ${{ github.event.release.tag_name }}
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - run: gh release upload "$TAG" ./* --clobber
