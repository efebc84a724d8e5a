name: test

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    name: ${{ matrix.name }}
    runs-on: ubuntu-latest
    container: ${{ matrix.image }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: debian-12, image: "debian:12", slow: true }
          - { name: debian-13, image: "debian:13" }
          - { name: ubuntu-24.04, image: "ubuntu:24.04" }
          - { name: conda-forge-verilator, image: "debian:12", conda: true }
    steps:
      - name: Install make; the Makefile installs the rest
        run: apt-get update && apt-get install -y --no-install-recommends bzip2 ca-certificates git make
      - uses: actions/checkout@v6
      - name: Let git read a checkout that another user owns
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - name: Install the newest Verilator
        if: matrix.conda
        uses: mamba-org/setup-micromamba@v2
        with:
          environment-name: verilator
          create-args: --channel conda-forge verilator
          init-shell: none
      - name: Put it on the path
        if: matrix.conda
        run: echo "$MAMBA_ROOT_PREFIX/envs/verilator/bin" >> "$GITHUB_PATH"
      - run: make run
      - run: make test
      - name: The slow suites, and a bitstream
        if: matrix.slow
        run: make test-all QUICK_TESTS= && make bitstream BOARD=icebreaker VIDEO=15khz
      - name: Keep the JUnit results, the logs and the picture
        if: always()
        uses: actions/upload-artifact@v7
        with:
          name: results-${{ matrix.name }}
          path: |
            build/results/
            build/logs/
            build/boot.png
