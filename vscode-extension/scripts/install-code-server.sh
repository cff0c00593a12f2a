#!/usr/bin/env bash
# Usage: install-code-server.sh FOLDER VERSION NODE_VERSION
# Builds code-server (VS Code, served to a browser) in FOLDER from npm packages alone, with the Node.js that it needs.
# FOLDER appears only when it is complete, so an interrupted run leaves nothing that looks installed.
set -euo pipefail

home=$1 version=$2 node_version=$3
[[ -d $home ]] && exit 0

echo "Installing code-server $version in $home"
mkdir -p "$(dirname "$home")"
draft=$(mktemp -d "$home.XXXXXX")
trap 'rm -rf "$draft"' EXIT
cd "$draft"
export npm_config_loglevel=error npm_config_audit=false npm_config_fund=false

extract() {
  local package=$1 into=$2 archive
  archive=$(npm pack "$package")
  mkdir -p "$into"
  tar --extract --file "$archive" --directory "$into" --strip-components 1 --no-same-owner
  rm "$archive"
}
extract "code-server@$version" .
extract "node-linux-$(node --print process.arch)@$node_version" node

# The packages' own install scripts fetch binaries from outside the registry. Skip them, and compile the two native
# modules that VS Code cannot start without, against the headers that came with this Node.js.
export PATH=$draft/node/bin:$PATH npm_config_nodedir=$draft/node
for folder in "$draft" "$draft/lib/vscode" "$draft/lib/vscode/extensions"; do
  npm install --prefix "$folder" --omit dev --ignore-scripts
done
cd lib/vscode
for native in @vscode/spdlog @vscode/native-watchdog; do
  npm explore "$native" -- node-gyp rebuild --silent --jobs max
done

mv --no-target-directory "$draft" "$home"
