#!/usr/bin/env bash
# One shard of a job array: shard.sbatch PROGRAM SHARDS DIR run|enumerate [OPTIONS]
# However it is stopped, it resumes when it runs again. Near its time limit it requeues itself.
#SBATCH --job-name=harness-shard
#SBATCH --cpus-per-task=1
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@60
set -u

program=$1 shards=$2 out=$3/shards/$SLURM_ARRAY_TASK_ID
shift 3

"$program" "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --jobs "${SLURM_CPUS_PER_TASK:-1}" --out "$out" --resume &
pid=$!
requeue=false
trap 'requeue=true; kill -TERM $pid' USR1
trap 'kill -TERM $pid' TERM

# A trap ends `wait` early, while the program is still writing its report.
while true; do
    wait $pid
    status=$?
    kill -0 $pid 2>/dev/null || break
done

if $requeue && ! grep -q '"finished"' "$out/progress.json"; then
    scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
fi
exit "$status"
