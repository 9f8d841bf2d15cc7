#!/usr/bin/env bash
#SBATCH --job-name echoroute-shard
#SBATCH --requeue
# One task of the array that `submit` starts. Arguments: SHARDS OUT, then those of batch.
set -uo pipefail
shards=$1 out=$2
shift 2

"${ECHOROUTE:-echoroute}" batch "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --threads "${SLURM_CPUS_ON_NODE:-1}" --out "$out/shards/$SLURM_ARRAY_TASK_ID"
status=$?
# 3 means that some frames were bad, as in any long archive; frames.csv lists them.
exit $((status == 3 ? 0 : status))
