# shellcheck shell=bash
# A minimal Debian system in a folder, for proving the install step and for other QGIS versions. Needs root.

# make_debian_folder SUITE FOLDER: creates it unless it is there, from the mirror this machine uses.
make_debian_folder() {
    local suite=$1 folder=$2 mirror
    [ -e "$folder/.complete" ] && return
    # shellcheck disable=SC2016 # the placeholders are apt's
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)
    mkdir -p "$folder"
    debootstrap --variant=minbase "$suite" "$folder" "$mirror"
    echo "deb-src $mirror $suite main" >>"$folder/etc/apt/sources.list"
    echo force-unsafe-io >"$folder/etc/dpkg/dpkg.cfg.d/throwaway"
    cp /etc/hosts /etc/resolv.conf "$folder/etc/"
    touch "$folder/.complete"
}

# in_debian_folder FOLDER COMMAND...: the mounts live in a private namespace and end with the command.
# The folder shares this machine's compiler cache.
in_debian_folder() {
    local cache
    cache=$(ccache --get-config cache_dir)
    mkdir -p "$cache" "$1/root/.cache/ccache"
    # shellcheck disable=SC2016 # expanded by the inner shell
    unshare --mount sh -ec '
        cache=$1 folder=$2; shift 2
        mount --bind "$cache" "$folder/root/.cache/ccache"
        mount --rbind /dev "$folder/dev"
        mount -t proc proc "$folder/proc"
        exec chroot "$folder" env -i CI="${CI:-}" HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin:/sbin:/bin \
            "$@"' sh "$cache" "$@"
}
