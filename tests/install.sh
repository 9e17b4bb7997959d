#!/bin/sh
# Installs the latest commit outside the checkout, from a wheel and from a git URL, and plays each.
set -eu
repository=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"$1" -m venv "$scratch/venv"
cd "$scratch"
PATH="$scratch/venv/bin:$PATH"
export PIP_QUIET=1 PIP_DISABLE_PIP_VERSION_CHECK=1 SDL_VIDEODRIVER=dummy

check() {
    pip install "$2"
    handsong --version
    handsong list | grep soprano
    handsong demo -o "$1"
    test -s "$1/demo.wav"
    test -s "$1/demo.png"
    handsong play --seconds 1 >"$1/play.log"
    cat "$1/play.log"
    grep -q "^Ready" "$1/play.log"
    if grep -q " failed " "$1/play.log"; then exit 1; fi
    pip uninstall --yes handsong
    echo "The install from $1 works."
}

git clone --quiet "$repository" source
pip wheel --no-deps --wheel-dir built ./source
rm -rf source
check wheel built/handsong-*.whl
check git "git+file://$repository"
