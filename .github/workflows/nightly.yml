name: nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  fuzz:
    name: fuzz ${{ matrix.chip }} ${{ matrix.shard }}/4
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        chip: [v9938, v9958]
        shard: [1, 2, 3, 4]
    steps:
      - name: Install make; the Makefile installs the rest
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git make
      - uses: actions/checkout@v6
      - run: make -j"$(nproc)"
      - name: Fuzz with a seed that is new each night, and the same in every shard
        run: >
          build/vdpsim fuzz --chip ${{ matrix.chip }} --seed ${{ github.run_id }} --clocks 2e10
          --shard ${{ matrix.shard }}/4 --junit fuzz.xml
      - name: Keep the result, and the trace and waveform of a failure
        if: always()
        uses: actions/upload-artifact@v7
        with:
          name: fuzz-${{ matrix.chip }}-${{ matrix.shard }}
          path: fuzz*
