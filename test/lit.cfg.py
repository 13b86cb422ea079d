"""Configures lit. Run one test with `lit -v build/test/PATH`."""

import os
import shlex
import shutil
import sys

import lit.formats

config = globals()["config"]

config.name = "Hornfold"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".mlir", ".smt2", ".pl", ".horn", ".ml", ".test"]
# A folder named Inputs holds files that the tests beside it read.
config.excludes = ["Inputs"]
config.test_source_root = os.path.join(config.chc_source_dir, "test")
config.test_exec_root = os.path.join(config.chc_binary_dir, "test")

# Our programs come first, then FileCheck, not, split-file, mlir-opt and so on.
config.environment["PATH"] = os.pathsep.join(
    [
        os.path.join(config.chc_binary_dir, "bin"),
        config.llvm_tools_dir,
        os.environ["PATH"],
    ]
)

for name, value in [
    ("%python", sys.executable),
    ("%{root}", config.chc_source_dir),
    ("%{build}", config.chc_binary_dir),
    ("%{examples}", os.path.join(config.chc_source_dir, "docs", "examples")),
    ("%{cmake}", config.cmake),
    ("%{cpack}", config.cpack),
    ("%{cxx}", config.cxx_compiler),
    ("%{cc}", config.c_compiler),
]:
    config.substitutions.append((name, shlex.quote(value)))

if config.chc_sanitize:
    config.available_features.add("sanitizers")
    # By default, what ASan holds back in four lanes is over the memory limit.
    config.environment["ASAN_OPTIONS"] = "quarantine_size_mb=32"
if shutil.which("dpkg-deb"):
    config.available_features.add("dpkg")
