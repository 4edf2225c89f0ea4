#!/usr/bin/env bash
# The nightly fuzz: the corpus, then one fresh seed with every generator, at each size of
# dimension 2 and of dimension 3.
#
#   scripts/nightly.sh [SECONDS [DIR [OPTIONS OF RUN]]]
#
# SECONDS (default 3600) is shared among the sizes. DIR gets a run folder for each, and summary.md.
# The options, such as --conjecture, go to the runs of dimension 2; --strict goes to all. With
# --dim among them, they go to runs of that dimension, and there are no others.
# HARNESS names the program, CORPUS the corpus, and SEED repeats a night.
# The exit status is the worst of the runs'. A refuted conjecture counts only with --strict.
set -euo pipefail

root=$(dirname "$0")/..
seconds=${1:-3600}
dir=${2:-runs/nightly-$(date -u +%Y-%m-%d-%H%M%S)}
shift $(($# < 2 ? $# : 2))
options=("$@")
seed=${SEED:-$(od -An -N4 -tu4 /dev/urandom | tr -d ' ')}
sizes=(2 4 8 16 32 64)
sizes_3=(4 8 16)
options_3=(--dim 3)
case " $* " in
*" --dim"[\ =]3" "*) sizes=() options_3=("$@") ;;
*" --dim"[\ =]*) sizes_3=() ;;
*" --strict "*) options_3+=(--strict) ;;
esac

if [[ ! $seconds =~ ^[1-9][0-9]{0,8}$ ]]; then
    echo "nightly.sh: SECONDS must be a positive whole number, not '$seconds'" >&2
    exit 2
fi
if [[ -e $dir/summary.md ]]; then
    echo "nightly.sh: $dir holds a night already" >&2
    exit 2
fi
if [[ -z ${HARNESS:-} ]]; then
    cargo build --release --locked --manifest-path "$root/Cargo.toml"
    HARNESS=${CARGO_TARGET_DIR:-$root/target}/release/harness
fi

mkdir -p "$dir"
worst=0
sections=
stage() {
    local title=$1 out=$dir/$2 status=0 text
    shift 2
    text=$("$HARNESS" run --seed "$seed" --out "$out" --format markdown "$@") || status=$?
    worst=$((status > worst ? status : worst))
    sections+=$'\n'"## $title"$'\n\n'"${text:-The run ended with status $status; see the log.}"$'\n'
}
summarize() {
    printf '# Nightly fuzz, seed %s: %s\n%s' "$seed" "$1" "$sections" >"$dir/summary.md"
}

fuzz() {
    summarize unfinished
    # Every case replays from the seed, so a night need not store its billions of rows.
    stage "$@" --generator all --keep summary \
        --time "$((seconds * 1000 / (${#sizes[@]} + ${#sizes_3[@]})))ms"
}

stage Corpus corpus --n 0 --corpus "${CORPUS:-$root/corpus}" ${options[@]+"${options[@]}"}
for size in ${sizes[@]+"${sizes[@]}"}; do
    fuzz "Size $size" "size-$size" --size "$size" ${options[@]+"${options[@]}"}
done
for size in ${sizes_3[@]+"${sizes_3[@]}"}; do
    fuzz "Dimension 3, size $size" "dim-3-size-$size" --size "$size" "${options_3[@]}"
done
if ((worst == 0)); then summarize passed; else summarize FAILED; fi
cat "$dir/summary.md"
exit "$worst"
