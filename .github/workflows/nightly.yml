name: Nightly

on:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  full:
    runs-on: ubuntu-latest
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v4
        with:
          path: nanojs
          # `.ci/install` installs from a clone of this one, which cargo cannot do if it is shallow.
          fetch-depth: 0
      # The commit that book/src/reference/conformance.md gives figures for.
      - uses: actions/checkout@v4
        with:
          repository: tc39/test262
          ref: be13516fb6441b950ba8a3df97eb34062c186972
          path: test262
      - run: rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt && rustup default 1.95
      - run: bash nanojs/.ci/full
        env:
          TEST262_DIR: ${{ github.workspace }}/test262
