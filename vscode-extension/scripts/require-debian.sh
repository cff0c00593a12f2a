#!/usr/bin/env bash
# Usage: require-debian.sh COMMAND=PACKAGE...
# Installs the Debian package of each command that is not on PATH. Without root, it says what to install.
set -euo pipefail

wanted=()
for pair in "$@"; do
  command -v "${pair%%=*}" >/dev/null || wanted+=("${pair#*=}")
done
((${#wanted[@]})) || exit 0

if [[ $EUID != 0 ]] || ! command -v apt-get >/dev/null; then
  echo "The editor tests need these system packages. Install them and run again: ${wanted[*]}" >&2
  exit 1
fi

# apt can wait for the lock on the packages, but not for the one on their lists.
tries=0
until apt-get update --quiet=2; do
  ((++tries < 8)) || exit 1
  sleep 8
done
DEBIAN_FRONTEND=noninteractive apt-get install --yes --quiet=2 --no-install-recommends \
  --option DPkg::Lock::Timeout=300 "${wanted[@]}" >/dev/null
