#!/usr/bin/env bash
# Builds the release archive for this platform in DIR (default dist/), and prints its path.
#
#   scripts/archive.sh [DIR]
set -euo pipefail

mkdir -p "${1:-dist}"
out=$(cd "${1:-dist}" && pwd)
cd "$(dirname "$0")/.."
cargo build --release --locked
harness=${CARGO_TARGET_DIR:-target}/release/harness
name=$("$harness" --version | tr ' ' -)-$(rustc -vV | sed -n 's/^host: //p')

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
top=$stage/$name
mkdir -p "$top"/{bin,share/{bash-completion/completions,zsh/site-functions,fish/vendor_completions.d}}
cp "$harness" "$top/bin/"
strip "$top/bin/harness"
"$harness" completions bash >"$top/share/bash-completion/completions/harness"
"$harness" completions zsh >"$top/share/zsh/site-functions/_harness"
"$harness" completions fish >"$top/share/fish/vendor_completions.d/harness.fish"
"$harness" man "$top/share/man/man1"
cp -R README.md LICENSE-* corpus docs examples integrations "$top/"

tar -C "$stage" -czf "$out/$name.tar.gz" "$name"
echo "$out/$name.tar.gz"
