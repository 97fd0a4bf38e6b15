# shellcheck shell=bash disable=SC2154
# Clean Debian systems in a folder, for the checks that install things. Source it after setup.sh.
# Their mounts and processes live in namespaces of their own, so none outlasts its command.

base_root=$top/build/base-root
downloads=$top/build/downloads

# The release and the mirror are this machine's. Elsewhere they are debootstrap's.
make_base_root() {
    local suite mirror
    # shellcheck disable=SC2016 # for apt to expand
    read -r suite mirror < <(apt-get indextargets --format '$(CODENAME) $(REPO_URI)' \
        'Label: Debian' | grep -E '^[a-z]+ ' | head -n 1) || true
    echo "Making a clean Debian ${suite:=stable} in ${base_root#"$top"/}" >&2
    mkdir -p "$top/build"
    as_root rm -rf "$base_root.new"
    quietly as_root unshare --mount debootstrap --variant=minbase --include=iproute2 \
        "$suite" "$base_root.new" ${mirror:+"$mirror"}
    # Installing a package must not start its daemon.
    printf '#!/bin/sh\nexit 101\n' | as_root install /dev/stdin "$base_root.new/usr/sbin/policy-rc.d"
    echo force-unsafe-io | as_root tee "$base_root.new/etc/dpkg/dpkg.cfg.d/no-sync" >/dev/null
    as_root mv "$base_root.new" "$base_root"
}

# Makes $root a clean system whose /build is ours to write in. It is removed on exit.
new_root() {
    install_packages debootstrap
    [ -d "$base_root" ] || make_base_root
    if [ -z "${roots-}" ]; then
        roots=$(mktemp -d /var/tmp/escpos-roots.XXXXXX)
        trap 'as_root rm -rf --one-file-system "$roots"' EXIT
    fi
    root=$(mktemp -d "$roots/XXXXXX")
    as_root cp -a "$base_root/." "$root"
    as_root cp /etc/resolv.conf /etc/hosts "$root/etc"
    as_root install -d -o "$(id -u)" "$root/build"
    touch "$root/build/throwaway"
    root_apt update
}

# enter_root NETWORK COMMAND...: NETWORK is "online", or "offline" for loopback alone.
enter_root() {
    local flags=(--mount --pid --kill-child) start='exec "$@"'
    [ "$1" = online ] || flags+=(--net) start="ip link set lo up && $start"
    mkdir -p "$downloads/partial"
    # The first process of a PID namespace takes all the others with it when it ends.
    # shellcheck disable=SC2016 # for the inner shell to expand
    as_root unshare "${flags[@]}" sh -ec '
        mount -t proc proc "$0/proc"
        mount -t devpts -o newinstance devpts "$0/dev/pts"
        mount --bind "$1" "$0/var/cache/apt/archives"
        shift
        exec chroot "$0" "$@"' "$root" "$downloads" \
        env -i --chdir=/build HOME=/root LC_ALL=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
        PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin \
        ${http_proxy:+"http_proxy=$http_proxy"} sh -c "$start" sh "${@:2}"
}

# in_root COMMAND...: runs in /build, off the network.
in_root() {
    enter_root offline "$@"
}

# root_apt ARGUMENT...
root_apt() {
    mkdir -p "$downloads"
    # apt would fail, not wait, while another check is using the downloads.
    { flock 9 && quietly enter_root online apt-get -y --no-install-recommends "$@"; } 9<"$downloads"
}
