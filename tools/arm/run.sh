#!/usr/bin/env bash
# Cross-compile the kernel for aarch64, and compare it with the Python twins under qemu-user.
set -euo pipefail
cd "$(dirname "$0")/../.."
tools/apt_install.sh python3-venv gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Debian's Python for ARM, unpacked into a folder. The system's own packages stay as they are.
mkdir -p "$work"/{state/lists,cache/archives}/partial
touch "$work/status"
apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User=
    -o Dir::State="$work/state" -o Dir::State::status="$work/status" -o Dir::Cache="$work/cache")
"${apt[@]}" update
"${apt[@]}" install --download-only --no-install-recommends \
    libpython3-dev python3-cysignals-bare python3-gmpy2
root=$work/root
for package in "$work"/cache/archives/*.deb; do
    dpkg-deb --extract "$package" "$root"
done

cp -r sage_hmt "$work"
engine=$work/sage_hmt/engine
find "$engine" -name '*.so' -delete
python3 -m venv "$work/cython"
"$work/cython/bin/pip" install -q "Cython>=3"
"$work/cython/bin/cython" "$engine/native/_kernel.pyx"
headers=("$root"/usr/include/python3*)

# The second build takes the plain C that serves processors with neither SSE2 nor NEON.
for vectors in -D__ARM_NEON -U__ARM_NEON; do
    aarch64-linux-gnu-gcc -O3 -shared -fPIC "$vectors" -I"$engine" -I"${headers[0]}" \
        -idirafter "$root/usr/include" "$engine"/*/*.c -o "$engine/native/_kernel.so"
    qemu-aarch64 -L "$root" "$root/usr/bin/python3" -I tools/arm/twins.py "$work/sage_hmt"
done
