name: Release

# With changesets on main, this opens a pull request that sets the versions. With none, it publishes those versions.
on:
  workflow_dispatch:

concurrency: release

jobs:
  release:
    if: github.ref == 'refs/heads/main'
    # npm trusts this file by its name, and only on a runner that GitHub hosts. docs/internals/releasing.md has the settings on npm.
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    permissions:
      contents: write
      pull-requests: write
      id-token: write
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - uses: pnpm/action-setup@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      # `pnpm wasm` fetches Emscripten with it.
      - uses: mamba-org/setup-micromamba@v2
      - run: bash .ci/run
      - run: pnpm wasm --compare
      # Trusted publishing needs Node 22.14 and npm 11.5.1.
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - run: npm install --global npm@^11.5.1
      - uses: changesets/action@v1
        with:
          version: pnpm release:version
          publish: pnpm release
          commit: Set the versions of the next release
          title: Set the versions of the next release
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
