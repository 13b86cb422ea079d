# Shared by the scripts in this folder: installs packages and builds.
# Everything is written to standard error, so that a script's result stands
# alone on standard output.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(cmake ninja-build pkg-config clang-22 lld-22 llvm-22-dev
  libmlir-22-dev mlir-22-tools libz3-dev zlib1g-dev libzstd-dev)
test_packages=(llvm-22-tools libclang-rt-22-dev libgtest-dev libbenchmark-dev
  python3 z3 cvc5 ocaml-nox graphviz parallel)
lint_packages=(git clang-format-22 clang-tidy-22 flake8 mypy)

die() {
  echo "error: $*" >&2
  exit 1
}

# Without dpkg, looks for the commands that stand for the build's packages.
require_commands() {
  local command missing=()
  for command in cmake ninja pkg-config clang++-22 llvm-config-22; do
    command -v "$command" >/dev/null || missing+=("$command")
  done
  ((${#missing[@]} == 0)) ||
    die "missing: ${missing[*]}. Install what matches these Debian packages" \
      "(see docs/install.md): $*"
}

# install_packages PACKAGE... installs those that are missing.
install_packages() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    require_commands "$@"
    return
  fi
  local package missing=() sudo=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing missing packages: ${missing[*]}" >&2
  if ((EUID != 0)); then
    command -v sudo >/dev/null ||
      die "there is no sudo; as root, run: apt-get install ${missing[*]}"
    sudo=(sudo)
  fi
  # One unreachable source fails the update, though the others may suffice.
  "${sudo[@]}" apt-get update -qq </dev/null >&2 || true
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq \
    --no-install-recommends "${missing[@]}" </dev/null >&2 ||
    die "could not install: ${missing[*]} (see docs/install.md)"
}

# configure FOLDER [-DNAME=VALUE...] runs CMake, unless FOLDER has those values.
configure() {
  local folder=$1 setting current=true launcher=()
  shift
  [[ -f $folder/build.ninja ]] || current=false
  for setting in "$@"; do
    setting=${setting#-D}
    grep -qsx "${setting%%=*}:[A-Z]*=${setting#*=}" "$folder/CMakeCache.txt" ||
      current=false
  done
  if $current; then
    return
  fi
  if command -v ccache >/dev/null; then
    launcher=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
  fi
  cmake -S "$root" -B "$folder" -G Ninja --log-level=WARNING \
    -DCMAKE_C_COMPILER=clang-22 -DCMAKE_CXX_COMPILER=clang++-22 \
    -DMLIR_DIR="$(llvm-config-22 --prefix)/lib/cmake/mlir" \
    "${launcher[@]}" "$@" </dev/null >&2
}

# build FOLDER [TARGET...] is silent when there is nothing to do.
build() {
  ninja -C "$@" </dev/null | sed -u -e '/^ninja: \(Entering\|no work\)/d' \
    -e '/Re-checking globbed directories/d' >&2
}
