name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  everything:
    # .ci/run installs Debian's packages.
    runs-on: ubuntu-latest
    container: node:22-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      # The install test clones this checkout, which another user owns.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      # On Windows this is PowerShell.
      - run: npm start -- --setup-only
      - run: node test/install/smoke.cjs
      - run: node test/install/platform.cjs
      # Without CI, the tests that need Debian's programs are skipped.
      - run: npm test
        env:
          CI: ""
