#!/usr/bin/env bash
# Runs Bernoulli and FreeFEM side by side, then the scaling tables. Takes about twenty minutes on an idle machine.
# Give any of compare, scaling, rings, containers and patches to run only those, or areas for the study of patches.
set -euo pipefail
cd "$(dirname "$0")/.."

if ! command -v FreeFem++-nw >/dev/null || [ ! -x /usr/bin/time ]; then
  echo "This needs FreeFEM and GNU time; on Debian: apt-get install freefem++ time" >&2
  exit 2
fi

dotnet build -c Release -v quiet benchmarks/Bernoulli.Benchmarks >&2
benchmarks="$PWD/benchmarks/Bernoulli.Benchmarks/bin/Release/net10.0/Bernoulli.Benchmarks.dll"
mkdir -p artifacts
cd artifacts
for table in ${@:-compare scaling rings containers patches}; do
  dotnet "$benchmarks" "$table"
  echo
done
