name: Nightly fuzz

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  fuzz:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v7
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - uses: Swatinem/rust-cache@v2
        with:
          cache-on-failure: true
      # With --strict a counterexample to a conjecture fails the job, so that it is seen.
      - run: scripts/nightly.sh 3600 runs/nightly --strict
      - if: always() && hashFiles('runs/nightly/summary.md') != ''
        run: cat runs/nightly/summary.md >>"$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v7
        with:
          name: nightly
          path: runs/nightly
