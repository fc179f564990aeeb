# shellcheck shell=bash
# shellcheck disable=SC2034 # the lists are used by the scripts that source this file
# The Debian packages that the scripts need. The names hold for Debian 12 and 13.

build_packages=(ccache cmake g++ ninja-build fonts-dejavu-core libboost-dev libeigen3-dev libgdal-dev libgeos-dev
    libhwy-dev libnanoflann-dev libqgis-dev libqt5svg5-dev librandom123-dev libsqlite3-dev libtbb-dev
    libuchardet-dev mkdocs python3-qgis qgis qgis-providers qtbase5-dev)
translation_packages=(gettext qttools5-dev-tools)
test_packages=(libbenchmark-dev libgmock-dev libgtest-dev poppler-utils postgresql postgresql-postgis
    python3-gdal xauth xvfb "${translation_packages[@]}")
qt6_packages=(qt6-base-dev qt6-qpa-plugins qt6-svg-dev)
lint_packages=(clang-format clang-tidy flake8 git mypy shellcheck)
packaging_packages=(binutils dpkg-dev file)

# install_missing PACKAGE...
install_missing() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian, so nothing is installed. The build needs the equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package; do
        dpkg-query --show --showformat '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing+=("$package")
    done
    [ ${#missing[@]} -eq 0 ] && return
    echo "Installing: ${missing[*]}" >&2
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}" >&2
}
