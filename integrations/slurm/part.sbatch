#!/usr/bin/env bash
# One part of a list from geng, in a job array from 0: part.sbatch DIR 'GENG OPTIONS' [OPTIONS OF run]
# However it is stopped, it resumes when it runs again.
#SBATCH --job-name=harness-part
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -uo pipefail

dir=$1
read -ra geng <<<"$2"
shift 2

"${GENG:-nauty-geng}" -q "${geng[@]}" "$SLURM_ARRAY_TASK_ID/${PARTS:-$SLURM_ARRAY_TASK_COUNT}" |
    "${HARNESS:-harness}" run --from - "$@" --jobs "${SLURM_CPUS_PER_TASK:-1}" --out "$dir/$SLURM_ARRAY_TASK_ID" --resume
