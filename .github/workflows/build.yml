name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-2025, macos-26]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 24, cache: npm }
      - if: runner.os == 'Linux'
        name: Install the tests' tools, and allow the user namespaces of Chromium's sandbox
        run: |
          sudo apt-get update
          sudo apt-get install -y socat ser2net gpsd xvfb
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm ci
      - run: npx install-electron
      - if: runner.os == 'Linux'
        run: npm run lint && npm run format:check && npm run typecheck
      # The tests that read receiver captures are skipped: the captures are not in this repository.
      - run: npm test
      - if: runner.os == 'Linux'
        run: npm run test:install

  package:
    needs: test
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-2025, macos-26]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: npm run package
      - uses: actions/upload-artifact@v6
        with:
          name: firstfix-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.deb
            release/*.AppImage
