#!/usr/bin/env bash
# Makes a wheel that was built on Debian or Ubuntu stand alone, with the libraries that it links and
# their licences. Needs auditwheel, patchelf and wheel from PyPI.
set -euo pipefail

if (($# != 2)); then
  echo "Usage: $0 WHEEL OUTPUT_FOLDER" >&2
  exit 2
fi
wheel=$1 output=$2
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

auditwheel repair --wheel-dir "$work/repaired" "$wheel"

wheel unpack --dest "$work/unpacked" "$work"/repaired/*.whl
tree=$(echo "$work"/unpacked/*)
licences=$(echo "$tree"/*.dist-info)/licenses
for library in "$tree"/billhook.libs/*; do
  name=$(basename "${library%-*}")
  package=$(dpkg-query --search "*/$name.so.*" | sed -n '1s/:.*//p')
  cp "/usr/share/doc/$package/copyright" "$licences/$name"
done
cp /usr/share/common-licenses/{Apache-2.0,LGPL-3,GPL-3} "$licences"
mkdir -p "$output"
wheel pack --dest-dir "$output" "$tree"
