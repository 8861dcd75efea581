name: Site

# Publishes the manual, the API reference and the playground. docs/internals/releasing.md has the settings on GitHub.
on:
  workflow_dispatch:

permissions:
  contents: read

concurrency: site

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    permissions:
      contents: read
      pages: read
    steps:
      - uses: actions/checkout@v6
      - uses: pnpm/action-setup@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      # `pnpm wasm` fetches Emscripten with it.
      - uses: mamba-org/setup-micromamba@v2
      - uses: actions/configure-pages@v5
        id: pages
      - run: pnpm install --frozen-lockfile
      # `pnpm site` would go on without a solver that does not build.
      - run: pnpm wasm
      - run: pnpm site
        env:
          ANYSMT_SITE_BASE: ${{ steps.pages.outputs.base_path }}
          ANYSMT_REPOSITORY_URL: ${{ github.server_url }}/${{ github.repository }}
      - uses: actions/upload-pages-artifact@v4
        with:
          path: tools/site/dist

  publish:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/deploy-pages@v4
        id: deployment
