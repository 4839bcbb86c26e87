"""Builds the backend and its Cython modules with CMake. The rest is in pyproject.toml.

``CMAKE_ARGS`` adds arguments for CMake, and ``CMAKE_BUILD_PARALLEL_LEVEL`` sets the number of jobs.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import PlatformError

TOOLS = {"cmake": (3, 18), "ninja": (1, 10)}
CORE = Path("sage_cf/_core")
LIBRARY = CORE / ("libsage_cf.dylib" if sys.platform == "darwin" else "libsage_cf.so")


def has_tool(name: str, least: tuple[int, int]) -> bool:
    try:
        output = subprocess.run([name, "--version"], capture_output=True, text=True).stdout
    except OSError:
        return False
    version = re.search(r"(\d+)\.(\d+)", output)
    return version is not None and (int(version[1]), int(version[2])) >= least


def missing_tools() -> list[str]:
    """Return the build tools that pip should fetch."""
    return [f"{name}>={least[0]}.{least[1]}" for name, least in TOOLS.items() if not has_tool(name, least)]


def check_tools() -> None:
    compilers = shlex.split(os.environ.get("CXX", ""))[:1] or ["c++", "g++", "clang++"]
    if not any(map(shutil.which, compilers)):
        raise PlatformError(
            f"sage_cf needs a C++20 compiler, and found no {compilers[0]}. Install g++ (Debian, Ubuntu), "
            "gcc-c++ (Fedora), cxx-compiler (conda) or Xcode's command line tools (macOS)."
        )
    if missing := missing_tools():
        raise PlatformError(f"sage_cf needs CMake and Ninja. Run: pip install {shlex.join(missing)}")
    if not Path(sysconfig.get_path("include"), "Python.h").exists():
        raise PlatformError(
            "sage_cf needs Python's headers. Install python3-dev (Debian, Ubuntu) or python3-devel (Fedora)."
        )


def library_prefixes() -> list[str]:
    """Return where a Sage or conda installation keeps NTL and GMP. Its own copies are preferred."""
    # A Sage built from source has its Python in SAGE_LOCAL/var/lib/sage/venv-python3.x.
    sage_local = sys.prefix.partition("/var/lib/sage/")[0]
    prefixes = [os.environ.get("SAGE_LOCAL"), sage_local, sys.base_prefix, os.environ.get("CONDA_PREFIX")]
    prefixes += ["/opt/homebrew"] * (sys.platform == "darwin")
    return [prefix for prefix in prefixes if prefix and Path(prefix, "include/NTL").is_dir()]


class BuildWithCMake(build_ext):
    """Builds all modules at once, with the library that they share beside them."""

    def build_extensions(self) -> None:
        check_tools()
        # An earlier build may have been for another Python, or with tools that pip has since removed.
        Path(self.build_temp, "CMakeCache.txt").unlink(missing_ok=True)
        configure = [
            *("-S", ".", "-B", self.build_temp, "-G", "Ninja"),
            f"-DSAGE_CF_MODULE_DIR={Path(self.build_lib, CORE).resolve()}",
            f"-DPython_EXECUTABLE={sys.executable}",
            f"-DCMAKE_PREFIX_PATH={';'.join(library_prefixes())}",
            *shlex.split(os.environ.get("CMAKE_ARGS", "")),
        ]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(min(os.cpu_count() or 1, 16))
        for arguments in (configure, ["--build", self.build_temp, "--parallel", jobs]):
            if subprocess.run(["cmake", *arguments]).returncode:
                raise PlatformError(
                    "sage_cf could not be built; the cause is above. It needs a C++20 compiler, NTL and GMP "
                    "(on Debian and Ubuntu: apt-get install g++ libntl-dev libgmp-dev)."
                )

    def copy_extensions_to_source(self) -> None:
        super().copy_extensions_to_source()
        LIBRARY.unlink(missing_ok=True)  # a running Sage may have it mapped
        self.copy_file(str(self.build_lib / LIBRARY), str(LIBRARY))

    def get_output_mapping(self) -> dict[str, str]:
        library = {str(self.build_lib / LIBRARY): str(LIBRARY)} if self.inplace else {}
        return super().get_output_mapping() | library


setup(
    ext_modules=[Extension(f"sage_cf._core.{source.stem}", []) for source in sorted(CORE.glob("*.pyx"))],
    setup_requires=missing_tools(),
    cmdclass={"build_ext": BuildWithCMake},
)
