name: CI

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95 --profile minimal --component clippy,rustfmt && rustup default 1.95
      - run: bash .ci/run

  # A job of its own, so that the summary is there when the tests fail.
  golden-review:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    steps:
      # The checkout is the pull request merged into its base, which is the first parent.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - name: Summarise the golden changes
        run: cargo golden-review "$(git rev-parse --short HEAD^1)" >> "$GITHUB_STEP_SUMMARY"
