# shellcheck shell=bash
# The methods and their tests for Windows, for arm64, and with Clang's own library; all from this Debian's packages.
# Each function fills a folder with the dependencies, and sets `options` for CMake and `runner` for the programs.

# shellcheck source=build.sh
. "$(dirname "${BASH_SOURCE[0]}")/build.sh"

# own_apt FOLDER ARCHITECTURE COMMAND...: apt-get with lists of its own and nothing installed, so that it can fetch
# sources and another architecture's packages without changing this system.
own_apt() {
    local state=$1/apt mirror
    local settings=(-qq -o "APT::Architecture=$2" -o "APT::Architectures=$2" -o "Dir::State=$state"
        -o "Dir::State::status=$state/status" -o "Dir::Cache=$state" -o "Dir::Etc::SourceList=$state/sources.list"
        -o Dir::Etc::SourceParts=/dev/null -o APT::Sandbox::User=root)
    if [ ! -e "$state/status" ]; then
        mkdir -p "$state/lists/partial" "$state/archives/partial"
        # shellcheck disable=SC2016 # the placeholders are apt's
        mirror=$(apt-get indextargets --format '$(REPO_URI) $(CODENAME)' 'Label: Debian' | head -n 1)
        printf '%s %s main\n' deb "$mirror" deb-src "$mirror" >"$state/sources.list"
        touch "$state/status"
        apt-get "${settings[@]}" update
    fi
    apt-get "${settings[@]}" "${@:3}"
}

# from_source FOLDER PACKAGE OPTION...: builds one of Debian's source packages with `options`, into FOLDER/usr.
from_source() {
    local work=$1/sources/$2
    [ -e "$work/complete" ] && return
    rm -rf "$work"
    mkdir -p "$work"
    (cd "$work" && own_apt "$1" "$(dpkg --print-architecture)" source "$2")
    cmake -S "$work"/*/ -B "$work/build" -G Ninja -Wno-dev --log-level=WARNING -DCMAKE_INSTALL_PREFIX="$1/usr" \
        -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE='-O1 -DNDEBUG -w' -DBUILD_TESTING=OFF "${options[@]}" "${@:3}"
    cmake --build "$work/build" --target install >"$work/log" || { tail -n 40 "$work/log" && return 1; }
    touch "$work/complete"
}

# These two pass the C++ library's types, and oneTBB its exceptions.
test_libraries_from_source() {
    from_source "$1" onetbb -DTBB_TEST=OFF -DTBB_STRICT=OFF -DTBBMALLOC_BUILD=OFF -DTBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON
    from_source "$1" googletest
}

# The libraries that are only headers are this system's.
link_headers() {
    mkdir -p "$1/usr/include" "$1/usr/lib/cmake/Boost"
    ln -sf /usr/include/{boost,eigen3,Random123,nanoflann.hpp} "$1/usr/include"
    echo "add_library(Boost::headers INTERFACE IMPORTED)" >"$1/usr/lib/cmake/Boost/BoostConfig.cmake"
    echo "set(PACKAGE_VERSION_COMPATIBLE TRUE)" >"$1/usr/lib/cmake/Boost/BoostConfigVersion.cmake"
}

cross_options() {
    options=(-DCMAKE_SYSTEM_NAME="$2" -DCMAKE_SYSTEM_PROCESSOR="$3" -DCMAKE_C_COMPILER="$4" -DCMAKE_CXX_COMPILER="${4/gcc/g++}"
        -DCMAKE_FIND_ROOT_PATH="$1" -DCMAKE_PREFIX_PATH=/usr -DCMAKE_FIND_ROOT_PATH_MODE_{PACKAGE,INCLUDE,LIBRARY}"=ONLY")
}

prepare_windows() {
    install_missing g++-mingw-w64-x86-64-posix wine wine64
    cross_options "$1" Windows AMD64 x86_64-w64-mingw32-gcc-posix
    link_headers "$1"
    test_libraries_from_source "$1"
    from_source "$1" highway -DHWY_ENABLE_{CONTRIB,EXAMPLES,TESTS}=OFF
    from_source "$1" geos -DCMAKE_CXX_FLAGS_RELEASE='-DNDEBUG -w -Wa,-mbig-obj' -DBUILD_{GEOSOP,BENCHMARKS}=OFF
    export WINEPREFIX=$1/wine WINEDEBUG=-all
    WINEPATH="$1/usr/bin;/usr/x86_64-w64-mingw32/lib;$(dirname "$(x86_64-w64-mingw32-g++-posix -print-libgcc-file-name)")"
    export WINEPATH
    runner=(wine)
}

prepare_arm64() {
    local package
    install_missing g++-aarch64-linux-gnu qemu-user
    if [ ! -e "$1/complete" ]; then
        own_apt "$1" arm64 install -y --download-only --no-install-recommends libgeos-dev libgmock-dev libhwy-dev \
            libtbb-dev
        for package in "$1"/apt/archives/*.deb; do dpkg-deb --extract "$package" "$1"; done
        touch "$1/complete"
    fi
    cross_options "$1" Linux aarch64 aarch64-linux-gnu-gcc
    link_headers "$1"
    # A processor with NEON and no SVE, as in Apple's and most others.
    runner=(qemu-aarch64 -cpu cortex-a72 -L "$1")
}

prepare_clang() {
    install_missing clang-19 libc++-19-dev libc++abi-19-dev
    options=(-DCMAKE_C_COMPILER=clang-19 -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_FLAGS=-stdlib=libc++
        -DCMAKE_PREFIX_PATH="$1/usr")
    test_libraries_from_source "$1"
    runner=(env)
}

# test_platform NAME FOLDER: the tests of the methods, and the same seeded answers as on this system.
test_platform() {
    local options runner shard shards=() ending=
    mkdir -p "$2"
    install_missing "${build_packages[@]}" "${test_packages[@]}" dpkg-dev
    "prepare_$1" "$2"
    [ "$1" = windows ] && ending=.exe
    configure "$2/build" -DCLUSTERSCOPE_PARTS=methods "${options[@]}"
    compile "$2/build" --target seeded_answers test_methods
    configure "$build" -DBUILD_TESTING=ON
    compile "$build" --target seeded_answers
    "${runner[@]}" "$2/build/tests/seeded_answers$ending" >"$2/answers"
    diff --strip-trailing-cr <("$build/tests/seeded_answers") "$2/answers"
    for ((shard = 0; shard < $(nproc); ++shard)); do
        GTEST_TOTAL_SHARDS=$(nproc) GTEST_SHARD_INDEX=$shard "${runner[@]}" "$2/build/tests/test_methods$ending" \
            --gtest_brief=1 &
        shards+=($!)
    done
    for shard in "${shards[@]}"; do wait "$shard"; done
}
