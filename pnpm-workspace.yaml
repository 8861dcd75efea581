packages:
  - packages/*
  - examples/*
  - tools/*
  - docs

# Lets `npx -y pnpm@10 test` work on a fresh clone.
verifyDepsBeforeRun: install

# Any pnpm 10 will do. Otherwise pnpm downloads the exact version in `packageManager`, which Turborepo needs there,
# and stops behind a registry mirror that serves no signatures.
managePackageManagerVersions: false

# These ship their binaries in packages and work without their install scripts.
ignoredBuiltDependencies:
  - esbuild
  - koffi
  - msgpackr-extract
