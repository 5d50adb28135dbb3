"""``python -m benchmarks [NAME ...]`` runs the named modules, or all; ``NAME.function`` runs one function."""

import importlib
import pkgutil
import sys

import benchmarks
from benchmarks.harness import NoCorpus

names = [info.name for info in pkgutil.iter_modules(benchmarks.__path__) if info.name not in ("__main__", "harness")]
for request in sys.argv[1:] or names:
    name, _, only = request.partition(".")
    if name not in names:
        sys.exit(f"no benchmark is called {name}; choose from {', '.join(names)}")
    print(f"# {name}", flush=True)
    functions = dict(vars(importlib.import_module(f"benchmarks.{name}")))  # a copy, as a warning adds to them
    if only and f"bench_{only}" not in functions:
        sys.exit(f"{name} has no function bench_{only}")
    for key, function in functions.items():
        if key.startswith("bench_") and only in ("", key.removeprefix("bench_")):
            try:
                function()
            except NoCorpus:
                print(f"{key}: skipped, as EXACTGRAPH_CORPUS is not set")
