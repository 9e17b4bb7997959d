#!/bin/sh
# Makes a Windows Python with Handsong's libraries, under Wine.
# Usage: sh tests/windows/setup.sh FOLDER PYTHON [EXTRA]
set -eu
mkdir -p "$1"
folder=$(cd "$1" && pwd) python=$2 version=3.13
project=$(cd "$(dirname "$0")/../.." && pwd)
windows="$folder/python"

for program in wine Xvfb xdotool pulseaudio parec oscsend Xorg ld micromamba; do
    command -v $program >/dev/null && continue
    echo "$program is missing. Install micromamba, and: sudo apt install" \
        "wine wine64 xvfb xauth binutils, and what .ci/run installs" >&2
    exit 1
done

if [ ! -e "$windows/python.exe" ]; then
    micromamba create --yes --quiet --platform win-64 --prefix "$windows" --channel conda-forge python=$version
    # Wine finds "lib" before "Lib", and hangs in _wmi.
    rm -rf "$windows/lib" "$windows/DLLs/_wmi.pyd"
fi

"$python" -m pip install --quiet --disable-pip-version-check uv
rm -rf "$windows"/Lib/site-packages/ai_edge_litert*
"$python" -m uv pip install --quiet --python "$python" --target "$windows/Lib/site-packages" --only-binary :all: \
    --python-platform x86_64-pc-windows-msvc --python-version $version --requirements "$project/pyproject.toml" \
    --extra test ${3:+--extra "$3"}
# Handsong itself is taken from the clone, and only its record of being installed from a wheel.
"$python" -m uv pip install --quiet --python "$python" --target "$folder/wheel" --no-deps --reinstall "$project"
rm -rf "$windows"/Lib/site-packages/handsong-*.dist-info
cp -r "$folder"/wheel/handsong-*.dist-info "$windows/Lib/site-packages"
rm -rf "$folder/wheel"
echo "Z:$project" >"$windows/Lib/site-packages/handsong.pth"
# Wine 8 lacks this call, which shutil would use.
echo "import _winapi; del _winapi.CopyFile2" >"$windows/Lib/site-packages/wine.pth"

if [ ! -d "$folder/prefix" ]; then
    WINEPREFIX="$folder/prefix" WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml=;winemenubuilder.exe=d" \
        xvfb-run --auto-servernum sh -c "wineboot --init && wineserver --wait" 2>&1 | cat
    # Rust's libraries, such as pydantic's, want a random number from a library that Wine 8 lacks.
    printf 'LIBRARY bcryptprimitives\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >"$folder/random.def"
    ld -m i386pep --shared -e 0 "$folder/random.def" -o "$folder/prefix/drive_c/windows/system32/bcryptprimitives.dll"
fi
