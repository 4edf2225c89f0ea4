#!/usr/bin/env bash
# Starts a one-node Slurm in the current directory and takes a job array through it, with one
# shard requeued by the scheduler and one by its time limit. Run it as root, inside `unshare -n`.
set -euo pipefail

here=$PWD
chmod 755 "$here"
trap 'scancel --user root || true; kill $(jobs -p) || true; wait; tail -n 20 ./*.log cluster/logs/*' EXIT

await() {
    for _ in $(seq 600); do
        if eval "$1"; then return; fi
        sleep 0.5
    done
    echo "gave up waiting for: $1" >&2
    return 1
}

# Slurm's address look-ups fail on a host that has only 127.0.0.1.
ip link set lo up
ip address add 127.0.0.2/8 dev lo

mkdir state spool
(umask 077 && head -c 1024 /dev/urandom >munge.key)
munged --foreground --force --key-file "$here/munge.key" --socket "$here/munge.socket" \
    --pid-file "$here/munge.pid" --seed-file "$here/munge.seed" >munge.log 2>&1 &

node=$(hostname -s)
export SLURM_CONF=$here/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$node(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$here/munge.socket,cred_expire=5
StateSaveLocation=$here/state
SlurmdSpoolDir=$here/spool
SlurmctldPidFile=$here/slurmctld.pid
SlurmdPidFile=$here/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0
NodeName=$node NodeAddr=127.0.0.1 CPUs=3
PartitionName=all Nodes=$node Default=YES State=UP
CONF
await '[ -S munge.socket ]'
slurmctld -D >slurmctld.log 2>&1 &
slurmd -D -N "$node" >slurmd.log 2>&1 &
await 'sinfo --noheader --format %T | grep -qx idle'

# A generator that stalls in the middle of every shard until the gate opens.
cat >gate.sh <<'GATE'
while read -r line; do
    index=${line#*:} && index=${index%%,*}
    if [ $((index % 100)) = 51 ]; then
        touch "waiting-$index"
        until [ -e open ]; do sleep 0.1; done
    fi
    echo "{\"input\": \"R^{$index}\"}"
done
GATE
run=(run --seed 1 --n 300 --generator 'columns,gate' --generator-plugin 'gate=sh gate.sh' --timeout 1h)

"$SOURCE"/integrations/slurm/submit.sh 3 cluster "${run[@]}"
await '[ -e waiting-51 ] && [ -e waiting-151 ]'
array=$(squeue --noheader --name harness-shard --format %F | head -n 1)
scontrol requeue "${array}_0"
scancel --batch --signal USR1 "${array}_1"
await 'grep -qs interrupted cluster/logs/shard-0.log && grep -qs interrupted cluster/logs/shard-1.log'
touch open
await "[ -z \"\$(squeue --noheader)\" ]"
harness "${run[@]}" --out whole

sbatch --wait --array 0-2 --output cluster/logs/part-%a.log "$SOURCE"/integrations/slurm/part.sbatch parts '-c 7' --measure isCM
harness merge parts/* --out census | grep -Eq '^true +82 '
