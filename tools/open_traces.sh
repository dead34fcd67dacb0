#!/usr/bin/env bash
# Prints the paths of the open traces behind the table in docs/policies.md, or says which are missing.
# Usage: open_traces.sh FOLDER
set -euo pipefail

folder=$1
names=(adaptsize_web arc_oltp cloudphysics lirs_sprite nasa web07
  more/{arc_p6,cloudphysics_w106,corda_vault,cpu_twolf,epa_http,ibm_docker,lirs_multi2}
  more/{mooncake_conversation,orm_night,tencent_ns1326,tencent_ns2706,wiki_2018})

missing=()
for name in "${names[@]}"; do
  [[ -f $folder/$name.csv.zst ]] || missing+=("$name.csv.zst")
done
if ((${#missing[@]} > 0)); then
  {
    echo "error: $folder lacks ${#missing[@]} of the ${#names[@]} open traces, such as ${missing[0]}"
    echo "  They are not in the checkout. Name their folder with TRACES=DIR,"
    echo "  or rank the policies on your own traces with 'fcec experiment policies FILE...'."
  } >&2
  exit 2
fi
for name in "${names[@]}"; do
  echo "$folder/$name.csv.zst"
done
