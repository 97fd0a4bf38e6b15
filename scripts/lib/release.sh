# shellcheck shell=bash disable=SC2154
# What the slow checks share. Source it after setup.sh.

step() {
    echo "== $*"
}

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

dist_build=$top/build/dist

# unpack_release FOLDER: fills a new FOLDER with what `make dist` ships, and nothing else.
unpack_release() {
    install_packages "${build_packages[@]}"
    configure_in "$dist_build"
    rm -f "$dist_build"/*.tar.gz
    quietly make -C "$dist_build" dist
    mkdir "$1"
    tar -xzf "$dist_build"/*.tar.gz -C "$1" --strip-components=1
}
