#!/usr/bin/env bash
#SBATCH --job-name echoroute-merge
# The last job that `submit` starts. Arguments: SHARDS OUT.
set -uo pipefail
shards=$1 out=$2

folders=()
for ((shard = 0; shard < shards; ++shard)); do folders+=("$out/shards/$shard"); done
"${ECHOROUTE:-echoroute}" merge "${folders[@]}" --out "$out"
status=$?
exit $((status == 3 ? 0 : status))
