packages:
  - packages/*
  - examples/*
  - tools/*
  - docs

# Lets `npx -y pnpm@10 test` work on a fresh clone.
verifyDepsBeforeRun: install

# These ship their binaries in packages and work without their install scripts.
ignoredBuiltDependencies:
  - esbuild
  - koffi
  - msgpackr-extract
