name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  draft:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: gh release create "$GITHUB_REF_NAME" --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}

  archive:
    needs: draft
    strategy:
      matrix:
        runner: [ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v7
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - run: cargo test --workspace --locked
      - run: scripts/archive.sh dist
      - name: Check that the tag is the program's version
        run: test "$(target/release/harness --version)" = "harness ${GITHUB_REF_NAME#v}"
      - run: gh release upload "$GITHUB_REF_NAME" dist/*.tar.gz
        env:
          GH_TOKEN: ${{ github.token }}

  wheel:
    needs: draft
    strategy:
      matrix:
        runner: [ubuntu-latest, ubuntu-24.04-arm, macos-latest]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v7
      - uses: PyO3/maturin-action@v1
        with:
          rust-toolchain: "1.95"
          manylinux: "2014"
          args: --release --out dist
      - name: Run the main job from the wheel
        run: |
          python3 -m venv "$RUNNER_TEMP/fresh"
          "$RUNNER_TEMP/fresh/bin/pip" install dist/*.whl
          cd "$RUNNER_TEMP" && fresh/bin/harness run --strategy all --n 100000
      - run: gh release upload "$GITHUB_REF_NAME" dist/*.whl
        env:
          GH_TOKEN: ${{ github.token }}

  publish:
    needs: [archive, wheel]
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - run: gh release edit "$GITHUB_REF_NAME" --draft=false
        env:
          GH_TOKEN: ${{ github.token }}
