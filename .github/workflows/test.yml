name: test

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    container: debian:bookworm
    timeout-minutes: 40
    steps:
      - name: Install make; the Makefile installs the rest
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git make
      - uses: actions/checkout@v4
      - run: make --keep-going test
      - run: make run
      - run: make bitstream BOARD=icebreaker VIDEO=15khz
      - name: Keep the JUnit results and the picture
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: results
          path: |
            build/results/
            build/boot.png
