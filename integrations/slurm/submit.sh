#!/usr/bin/env bash
# Submits a run or an enumeration as a job array, and a job that merges the shards.
#
#   submit.sh SHARDS DIR run --seed 7 --n 1e11 --keep summary
#
# The result is DIR/merged. The same command again resumes the shards that are unfinished.
# sbatch takes its own options from the environment, such as SBATCH_PARTITION and SBATCH_TIMELIMIT.
# HARNESS names the program, if it is not `harness` on the PATH.
set -euo pipefail

refuse() {
    echo "submit.sh: $1" >&2
    exit 2
}

[[ $# -ge 3 && $1 =~ ^[1-9][0-9]*$ && $3 =~ ^(run|enumerate)$ ]] ||
    refuse "usage: submit.sh SHARDS DIR run|enumerate [OPTIONS]"
shards=$1 dir=$2
shift 2
[[ $1 == enumerate || " $* " == *" --"@(seed|from)[\ =]* ]] || refuse "the shards need one --seed, or a file as --from"
[[ ! -e $dir/merged/run.json ]] || refuse "$dir/merged exists already"
program=$(command -v "${HARNESS:-harness}") || refuse "cannot find ${HARNESS:-harness}"

scripts=$(dirname "$0")
mkdir -p "$dir/logs"
logs=${dir//%/%%}/logs
array=$(sbatch --parsable --array "0-$((shards - 1))" --output "$logs/shard-%a.log" \
    "$scripts/shard.sbatch" "$program" "$shards" "$dir" "$@")
# A shard that finds failures exits with 1, and those are the shards that most need merging.
merge=$(sbatch --parsable --dependency "afterany:${array%%;*}" --output "$logs/merge.log" \
    "$scripts/merge.sbatch" "$program" "$dir")
echo "Submitted the array $array and the merge $merge. The result will be in $dir/merged."
