#!/bin/sh
# Checks that no system needs a compiler to install Handsong. Usage: sh tests/wheels.sh PYTHON
# uv resolves for another system, where pip would read the dependencies' markers for this one.
set -eu
project=$(cd "$(dirname "$0")/.." && pwd)/pyproject.toml
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"$1" -m venv "$scratch"
"$scratch/bin/pip" install --quiet --disable-pip-version-check uv

resolves() {
    "$scratch/bin/uv" pip compile "$project" --python "$scratch/bin/python" --quiet --only-binary :all: \
        --python-platform "$1" --python-version "$2" >/dev/null
    echo "$1 has wheels on Python $2."
}

for system in x86_64-pc-windows-msvc x86_64-manylinux_2_28 aarch64-manylinux_2_28 aarch64-apple-darwin; do
    resolves $system 3.11
    resolves $system 3.15
done
resolves x86_64-apple-darwin 3.11
resolves x86_64-apple-darwin 3.13
