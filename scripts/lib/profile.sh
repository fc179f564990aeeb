# shellcheck shell=bash
# Running QGIS on the built plugin, apart from the user's own settings.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=${CLUSTERSCOPE_BUILD:-$root/build}

# Debian 12's qgis_process wrapper passes an option that its program does not know.
qgis_process_program() {
    local program
    if ! program=$(command -v qgis_process); then
        echo "qgis_process is not installed. Run scripts/demo or scripts/test first." >&2
        return 1
    fi
    command -v "$program.bin" || echo "$program"
}

# QGIS makes a profile's databases when it first starts. Two that do so at once may print a warning before their JSON.
make_profile() {
    [ ! -e "$build/profile/ready" ] || return 0
    local settings=$build/profile/profiles/default/QGIS
    mkdir -p "$settings"
    printf '[PythonPlugins]\nclusterscope=true\n' | tee "$settings/QGIS4.ini" >"$settings/QGIS3.ini"
    install -d -m 700 "$build/profile/run"
    "$(qgis_process_program)" list </dev/null >/dev/null 2>&1 || true
    touch "$build/profile/ready"
}

use_own_profile() {
    if [ ! -e "$build/plugins/clusterscope/build.json" ]; then
        echo "The plugin is not built. Run scripts/demo or scripts/test first." >&2
        return 1
    fi
    export QGIS_PLUGINPATH=$build/plugins QGIS_CUSTOM_CONFIG_PATH=$build/profile QT_QPA_PLATFORM=offscreen
    export PYTHONDONTWRITEBYTECODE=1 XDG_RUNTIME_DIR=${XDG_RUNTIME_DIR:-$build/profile/run}
    # QGIS's Python finds its library through the first python3 on the path.
    PATH=$(dirname "$(qgis_process_program)"):$PATH
    [ -e "$build/profile/ready" ] || (flock 9 && make_profile) 9>"$build/profile.lock"
}
