# Sourced by scripts/run, scripts/test and .ci/run. Sets up whatever is missing, all under build/:
#
#   build/venv-system        a venv that sees the machine's Sage, or
#   build/venv-passagemath   a venv with a Sage of its own
#   build/cpython-3xx        the compiled backend; its modules are put in sage_cf/_core
#
# SAGE_CF_SAGE=system or SAGE_CF_SAGE=passagemath forces the choice. Removing build/ starts afresh.
# shellcheck shell=bash

set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

say() { echo "sage_cf: $*" >&2; }
fail() { say "$@"; exit 1; }
have() { command -v "$1" >/dev/null; }

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || { echo "$output" >&2; fail "this failed: $*"; }
}

install_packages() {
    (($#)) || return 0
    have apt-get || fail "please install your system's equivalents of these Debian packages: $*"
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
    if ((EUID != 0)); then
        have sudo || fail "please run as root: apt-get install $*"
        apt=(sudo "${apt[@]}")
    fi
    say "installing system packages with apt-get: $*"
    "${apt[@]}" update >/dev/null || say "apt-get update failed; trying with the lists at hand"
    quietly "${apt[@]}" install -y --no-install-recommends "$@"
}

# Succeeds if the compiler finds the header $1, in its own folders or under Sage's or conda's prefix.
have_header() {
    local prefix prefixes=${CMAKE_PREFIX_PATH:-} flags=(-E -x c++ -)
    for prefix in ${prefixes//:/ }; do flags+=(-I "$prefix/include"); done
    "${CXX:-c++}" "${flags[@]}" <<<"#include <$1>" &>/dev/null
}

# Prints the Python of the machine's Sage, and fails if it has none that is recent enough.
sage_python() {
    local probe='
import sys
from importlib.util import find_spec
assert sys.version_info >= (3, 10) and (find_spec("sage.all") or find_spec("sage.all__sagemath_symbolics"))
print(sys.executable)'
    cd /
    python3 -c "$probe" || sage -python -c "$probe" ||
        "$(dirname "$(realpath "$(command -v sage)")")/python3" -c "$probe"
} 2>/dev/null

# Succeeds if the folder $1 was finished for the settings $2, in this very checkout.
is_ready() { [[ -f $1/ready && $(<"$1/ready") == "$root $2" ]]; }
mark_ready() { echo "$root $2" >"$1/ready"; }

# Makes the venv $2 from the Python $1, unless it is there.
make_venv() {
    is_ready "$2" venv && [[ -x $2/bin/python ]] && return
    "$1" -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
    quietly "$1" -m venv --clear "$2"
    mark_ready "$2" venv
}

# Installs into the prefix $1 the other arguments, from conda-forge, unless they are there. Sets $conda.
make_conda_environment() {
    conda=$(command -v micromamba || command -v mamba || command -v conda) ||
        fail "conda-forge's packages need micromamba, mamba or conda; please install one of them"
    is_ready "$1" "${*:2}" && return
    say "installing from conda-forge (once): ${*:2}"
    rm -rf "$1"
    quietly "$conda" create -y -p "$1" --override-channels -c conda-forge "${@:2}"
    mark_ready "$1" "${*:2}"
}

# Installs into the venv $1 the extra $2 of pyproject.toml; "run" is the plain dependencies.
install_extra() {
    local stamp=$1/extra-$2 requirements
    [[ $stamp -nt $root/pyproject.toml ]] && return
    "$1/bin/python" -c 'import tomllib' 2>/dev/null || quietly "$1/bin/python" -m pip install tomli
    requirements=$("$1/bin/python" -c '
import sys
toml = __import__("tomllib" if sys.version_info >= (3, 11) else "tomli")
with open(sys.argv[1], "rb") as file:
    project = toml.load(file)["project"]
print(*{"run": project["dependencies"], **project["optional-dependencies"]}[sys.argv[2]])
' "$root/pyproject.toml" "$2")
    say "installing into ${1#"$root"/}: $requirements"
    # shellcheck disable=SC2086
    quietly "$1/bin/python" -m pip install --prefer-binary $requirements
    touch "$stamp"
}

# Sets $venv to a venv with Sage and the plain dependencies.
set_up_sage() {
    local choice=${SAGE_CF_SAGE:-} base
    if [[ -z $choice ]]; then
        if [[ -f $root/build/venv-system/extra-run ]]; then choice=system
        elif [[ -f $root/build/venv-passagemath/extra-run ]]; then choice=passagemath
        elif (sage_python) >/dev/null; then choice=system
        else choice=passagemath
        fi
    fi
    venv=$root/build/venv-$choice
    is_ready "$venv" venv && [[ -x $venv/bin/python && $venv/extra-run -nt $root/pyproject.toml ]] && return
    case $choice in
    system)
        base=$(sage_python) || fail "found no Sage with Python 3.10 or later; try SAGE_CF_SAGE=passagemath"
        say "using the Sage of $base"
        make_venv "$base" "$venv"
        # Unlike --system-site-packages, this also serves a Sage that lives in a venv.
        "$base" -c '
import sys
for path in sys.path:
    if path.endswith("-packages"):
        print(f"import site; site.addsitedir({path!r})")
' >"$(echo "$venv"/lib/python3*/site-packages)/sage.pth"
        ;;
    passagemath)
        have python3 || install_packages python3
        say "setting up passagemath as the Sage to use (once; about 2 GB and a few minutes)"
        make_venv python3 "$venv"
        install_extra "$venv" passagemath
        ;;
    *) fail "SAGE_CF_SAGE must be system or passagemath" ;;
    esac
    install_extra "$venv" run
}

configure_backend() {
    local missing=() include
    have "${CXX:-c++}" || install_packages g++
    have cmake || missing+=(cmake)
    have ninja || missing+=(ninja-build)
    have_header NTL/ZZX.h || missing+=(libntl-dev)
    have_header gmpxx.h || missing+=(libgmp-dev)
    [[ $1 == OFF ]] || have_header gtest/gtest.h || missing+=(libgtest-dev)
    include=$("$venv/bin/python" -c 'import sysconfig; print(sysconfig.get_path("include"))')
    [[ -f $include/Python.h ]] || missing+=(python3-dev)
    install_packages ${missing[@]+"${missing[@]}"}

    is_ready "$backend" OFF || rm -rf "$backend"
    # Cython has a venv to itself, as an older Sage needs an older Cython than the build does.
    make_venv "$venv/bin/python" "$backend/venv"
    quietly "$backend/venv/bin/python" -m pip install 'Cython>=3.0'
    quietly cmake -S "$root" -B "$backend" -G Ninja -DSAGE_CF_TESTS="$1" \
        -DPython_EXECUTABLE="$backend/venv/bin/python" -DSAGE_CF_MODULE_DIR="$root/sage_cf/_core"
    mark_ready "$backend" "$1"
}

# Sets $backend to the build folder and brings it up to date; with the C++ tests if $1 is ON.
build_backend() {
    local target=sage_cf/_core/all prefixes
    [[ $1 == OFF ]] || target=all
    backend=$root/build/$("$venv/bin/python" -I -S -c 'import sys; print(sys.implementation.cache_tag)')
    if ! is_ready "$backend" ON && ! is_ready "$backend" "$1"; then
        prefixes=$("$venv/bin/python" -c '
import os, sys
sage = [path.partition("/var/lib/sage/")[0] for path in sys.path]
prefixes = [os.getenv("SAGE_LOCAL"), *sage, sys.base_prefix, os.getenv("CONDA_PREFIX"), "/opt/homebrew"]
print(*(p for p in prefixes if p and os.path.isdir(f"{p}/include/NTL")), sep=":")')
        CMAKE_PREFIX_PATH=${CMAKE_PREFIX_PATH:+$CMAKE_PREFIX_PATH:}$prefixes configure_backend "$1"
    fi
    ninja -C "$backend" -j "$jobs" "$target" 2>&1 | announce_build
}

# Says once that a build is under way, and passes on only the compiler's own words.
announce_build() {
    local line said=
    while IFS= read -r line; do
        case $line in
        "ninja: Entering"* | "ninja: no work"* | *"Re-checking globbed"* | --*) ;;
        \[*) [[ $said ]] || say "compiling (a few minutes the first time)"; said=yes ;;
        *) echo "$line" >&2 ;;
        esac
    done
}

# Sets up all that "run" or "test" needs, leaving standard input and output to the command that follows.
set_up() {
    mkdir -p "$root/build"
    {
        ! have flock || flock -n 9 || { say "waiting for another setup to finish"; flock 9; }
        set_up_sage
        if [[ $1 == test ]]; then
            install_extra "$venv" test
            have pdflatex || ! have apt-get || install_packages texlive-latex-base
            build_backend ON
        else
            build_backend OFF
        fi
    } </dev/null >&2 9>"$root/build/lock"
    export PYTHONPATH=$root${PYTHONPATH:+:$PYTHONPATH}
}
