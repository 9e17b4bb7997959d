#!/bin/sh
# Installs the latest commit from a wheel and from a git URL, each into a clean, read-only environment outside
# the checkout, and plays it with and without PortAudio. The second has the camera extra.
# Usage: sh tests/install.sh PYTHON
set -eu
repository=$(cd "$(dirname "$0")/.." && pwd)
python=$("$1" -c "import sys; print(sys.executable)")
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
cd "$scratch"
export PIP_QUIET=1 PIP_DISABLE_PIP_VERSION_CHECK=1 SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy
export HANDSONG_CONFIG_DIR="$scratch/config"

mkdir no-portaudio
cat >no-portaudio/sitecustomize.py <<'END'
import ctypes.util

find = ctypes.util.find_library
ctypes.util.find_library = lambda name: None if "portaudio" in name else find(name)
END

handsong() {
    XDG_CACHE_HOME="$scratch/cache" venv/bin/handsong "$@"
}

fail() {
    echo "$1" >&2
    exit 1
}

plays() {
    handsong play --seconds 1 >play.log 2>&1 || fail "$(cat play.log)"
    cat play.log
    grep -q "^Ready" play.log || fail "It never became ready."
    if grep -q " failed " play.log; then fail "A part of it failed."; fi
}

check() {
    "$python" -m venv venv
    venv/bin/pip install "$2"
    chmod -R a-w venv
    touch installed

    handsong --version
    venv/bin/python -m handsong --version
    handsong list | grep -q soprano || fail "The voices are missing."
    handsong demo -o "$1"
    handsong render happy-birthday -o "$1/song.wav"
    handsong new "$1/mine.yaml"
    handsong check "$1/mine.yaml" "$1/demo.wav" "$1/song.wav"
    test -s "$1/demo.png"
    plays
    (export PYTHONPATH="$scratch/no-portaudio" && plays)
    if [ "$(uname)" = Linux ]; then
        grep -q libportaudio2 play.log || fail "It does not say how to get PortAudio."
    fi

    handsong play camera --seconds 4 >camera.log 2>&1 </dev/null || fail "$(cat camera.log)"
    cat camera.log
    if grep -q "needs an extra" camera.log; then extra=without; else extra=with; fi
    [ "$extra" = "$3" ] || fail "The camera says that it is $extra its extra."
    [ "$3" = without ] || venv/bin/python -c "import controllers.camera.networks"

    # Permissions do not stop root, so look too.
    written=$(find venv -newer installed)
    [ -z "$written" ] || fail "It wrote into its installation: $written"
    chmod -R u+w venv
    rm -rf venv
    echo "The install from $1 works."
}

git clone --quiet "$repository" source
"$python" -m pip wheel --no-deps --wheel-dir built ./source
git -C source ls-files assets controllers handsong instrument mappings userfiles | sort >tracked
"$python" -m zipfile --list built/handsong-*.whl | cut -d " " -f 1 | sort >packed
missing=$(comm -23 tracked packed)
[ -z "$missing" ] || fail "The wheel lacks: $missing"
rm -rf source

check wheel built/handsong-*.whl without
check git "handsong[camera] @ git+file://localhost$repository" with
