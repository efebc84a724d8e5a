# A GitHub workflow that holds your core against the C model. Copy it to .github/workflows/, and set the lines
# under `env`. Make the file of known differences once, with --write-known, and commit it.
name: vdpsim check

on: [push, pull_request]

permissions:
  contents: read

env:
  CORE: test/adapter.v rtl/*.v --top adapter --chip v9938 --clock-ratio 1
  KNOWN: test/known-differences.txt
  V9938_REPOSITORY: OWNER/v9938 # where you got this project from
  V9938_REF: main # name a release, so that new cases come only when you choose

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/checkout@v6
        with:
          repository: ${{ env.V9938_REPOSITORY }}
          ref: ${{ env.V9938_REF }}
          path: .v9938
      - name: Build vdpsim; its Makefile installs Verilator and the rest
        run: make -C .v9938 -j"$(nproc)" PROFILE=no build/vdpsim
      - name: Check the core
        run: >
          .v9938/build/vdpsim check $CORE --known "$KNOWN"
          --shard ${{ matrix.shard }}/${{ strategy.job-total }} --report report --junit report/junit.xml
      - if: always()
        uses: actions/upload-artifact@v7
        with:
          name: report-${{ matrix.shard }}
          path: report
