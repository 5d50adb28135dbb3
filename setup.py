"""Compile the kernels: every ``_name.py`` under ``src/``.

``EXACTGRAPH_CHECKED=1`` turns on bounds checks, in memoryviews and in the C++ containers, and
``EXACTGRAPH_CHECKED=address`` adds AddressSanitizer.
"""

import os
import platform
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

SOURCE = Path("src")
VARIANT = {"1": "checked", "address": "address"}.get(os.environ.get("EXACTGRAPH_CHECKED", ""), "release")
CHECKED = VARIANT != "release"
GENERATED = Path("build", VARIANT)
SHARED = "exactgraph.core._cython_runtime"
JOBS = os.cpu_count() or 1

# A kernel that holds this line is compiled a second time for newer processors; core/cpu.py picks one at run time.
WIDE_MARK = "# build: also for avx2"
WIDE_FLAGS = ["-mavx2", "-mpopcnt", "-mbmi", "-mbmi2", "-DCYTHON_INLINE=inline __attribute__((always_inline))"]

DIRECTIVES = {
    "language_level": 3,
    "boundscheck": CHECKED,
    "initializedcheck": CHECKED,
    "wraparound": False,
    "cdivision": True,
    "infer_types": True,
    "auto_pickle": False,
}


def extension(name: str, sources: list[str], flags: list[str]) -> Extension:
    flags = ["-std=c++17", "-O3", "-g0", "-fvisibility=hidden", *flags]
    if CHECKED:
        flags.append("-D_GLIBCXX_ASSERTIONS")
    if VARIANT == "address":  # its library is not linked but preloaded, so that the fuzzer can bring its own
        flags += ["-fsanitize=address", "-fno-omit-frame-pointer", "-O1", "-g1"]
    return Extension(name, sources, language="c++", extra_compile_args=flags)


def extensions() -> list[Extension]:
    found = [Extension(SHARED, [str(GENERATED / "_cython_runtime.c")], extra_compile_args=["-O2", "-g0"])]
    for path in sorted(SOURCE.rglob("_[!_]*.py")):
        name = ".".join(path.relative_to(SOURCE).with_suffix("").parts)
        text = path.read_text(encoding="utf-8")
        found.append(extension(name, [str(path)], []))
        if WIDE_MARK in text and platform.machine().lower() in ("x86_64", "amd64"):
            copy = GENERATED / f"{name.replace('.', '_')}_avx2.py"
            if not copy.exists() or copy.read_text(encoding="utf-8") != text:
                copy.write_text(text, encoding="utf-8")
            found.append(extension(f"{name}_avx2", [str(copy)], WIDE_FLAGS))
    return found


if __name__ == "__main__":
    GENERATED.mkdir(parents=True, exist_ok=True)
    setup(
        ext_modules=cythonize(
            extensions(),
            build_dir=str(GENERATED),
            include_path=[str(SOURCE)],
            compiler_directives=DIRECTIVES,
            shared_utility_qualified_name=SHARED,
            nthreads=JOBS if sys.platform == "linux" else 0,
        ),
        options={"build_ext": {"parallel": JOBS}, "build": {"build_base": str(GENERATED) if CHECKED else "build"}},
    )
