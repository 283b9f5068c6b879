#!/usr/bin/env bash
# Packs and installs the tool into artifacts/, and prints the tables of docs/reference/performance.md. The plots go to artifacts/ too.
# All take about twenty minutes on an idle machine. Name some to run only those, or areas or robin for those two studies.
# With Precompile=ready-to-run or none in the environment, it times that kind of tool.
set -euo pipefail
cd "$(dirname "$0")/.."

export FF_LOADPATH=${FF_LOADPATH:-/usr/lib/freefem++}
if ! command -v FreeFem++-nw >/dev/null || [ ! -x /usr/bin/time ] || [ ! -f "$FF_LOADPATH/Element_P4.so" ] ||
  ! grep -q openblas <(ldd "$(command -v FreeFem++-nw)"); then
  echo "This needs GNU time, and FreeFEM on OpenBLAS with its plugins in FF_LOADPATH." >&2
  echo "On Debian: apt-get install time freefem++ libfreefem++ libopenblas0" >&2
  exit 2
fi

export BERNOULLI_TOOL="$PWD/artifacts/tool/bernoulli"
rm -rf artifacts/tool artifacts/tool-feed
dotnet pack -c Release -v quiet src/Bernoulli.Cli -o artifacts/tool-feed >&2
NUGET_PACKAGES="$PWD/artifacts/tool-feed/cache" dotnet tool install --tool-path artifacts/tool --source artifacts/tool-feed Bernoulli.Cli >&2
dotnet build -c Release -v quiet benchmarks/Bernoulli.Benchmarks >&2

benchmarks="$PWD/benchmarks/Bernoulli.Benchmarks/bin/Release/net10.0/Bernoulli.Benchmarks.dll"
cd artifacts
for table in ${@:-wall exterior paper warm tenfold growth scaling rings containers patches random-patches searches proofs cancelling kernels}; do
  if [ "$table" = kernels ]; then
    DOTNET_PROCESSOR_COUNT=1 dotnet "$benchmarks" "$table"
  else
    dotnet "$benchmarks" "$table"
  fi
  echo
done
