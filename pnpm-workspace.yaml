packages:
  - packages/*
  - examples
  - test

allowBuilds:
  node: true
  pnpm: true
  classic-level: false
  msw: false
  esbuild: false
