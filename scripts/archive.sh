#!/usr/bin/env bash
# Builds the release archive for this platform in DIR (default dist/), and prints its path.
#
#   scripts/archive.sh [DIR]
set -euo pipefail

mkdir -p "${1:-dist}"
out=$(cd "${1:-dist}" && pwd)
cd "$(dirname "$0")/.."
# On Linux the program is linked statically, so that it starts whatever the system's glibc.
flags=(-C strip=symbols)
if [[ $(uname) == Linux ]]; then flags+=(-C target-feature=+crt-static); fi
cargo rustc --release --locked --bin harness -- "${flags[@]}"
harness=${CARGO_TARGET_DIR:-target}/release/harness
name=$("$harness" --version | tr ' ' -)-$(rustc -vV | sed -n 's/^host: //p')

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
top=$stage/$name
mkdir -p "$top"/{bin,share/{bash-completion/completions,zsh/site-functions,fish/vendor_completions.d}}
cp "$harness" "$top/bin/"
if [[ $(uname) == Linux ]]; then
    layout=$(readelf --wide --program-headers --section-headers --dynamic "$top/bin/harness")
    if grep -E 'INTERP|NEEDED|\.symtab' <<<"$layout" >&2; then
        echo "archive.sh: the program is not static and stripped" >&2
        exit 1
    fi
fi
"$top/bin/harness" run --n 1000 --out "$stage/trial" >/dev/null
"$harness" completions bash >"$top/share/bash-completion/completions/harness"
"$harness" completions zsh >"$top/share/zsh/site-functions/_harness"
"$harness" completions fish >"$top/share/fish/vendor_completions.d/harness.fish"
"$harness" man "$top/share/man/man1"
cp -RL README.md LICENSE-* corpus docs examples integrations "$top/"

tar -C "$stage" -czf "$out/$name.tar.gz" "$name"
echo "$out/$name.tar.gz"
