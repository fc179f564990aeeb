# shellcheck shell=bash
# Configuring and building, in build/ or the folder that CLUSTERSCOPE_BUILD names.

# shellcheck source=packages.sh
. "$(dirname "${BASH_SOURCE[0]}")/packages.sh"
# shellcheck source=profile.sh
. "$(dirname "${BASH_SOURCE[0]}")/profile.sh"

# configure FOLDER OPTION...: warnings are errors in CI.
configure() {
    local strict=()
    [ "${CI:-}" = true ] && strict=(-DCLUSTERSCOPE_WERROR=ON)
    cmake -S "$root" -B "$1" -G Ninja --log-level=WARNING "${strict[@]}" "${@:2}"
}

# compile FOLDER [--target NAME]
compile() {
    cmake --build "$1" --parallel "$(nproc)" "${@:2}"
}

# run_tests FOLDER [CTEST OPTION...]
run_tests() {
    ctest --test-dir "$1" --parallel "$(nproc)" --output-on-failure --no-tests=error "${@:2}"
}

# Leaves a loadable plugin in $build/plugins/clusterscope.
build_plugin() {
    install_missing "${build_packages[@]}"
    [ -e "$build/build.ninja" ] || configure "$build" -DBUILD_TESTING=OFF
    compile "$build" --target plugin
}
