"""The benchmarks: `./run benchmark [release] [solver] [studies] [window] [start] [memory]`."""

import os
import platform
import sys
from importlib import import_module

from tests.benchmarks import measuring

GROUPS = ("release", "solver", "studies", "window", "start", "memory")

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(GROUPS):
        sys.exit(f"There is no benchmark {unknown.pop()}. Choose from {', '.join(GROUPS)}.")
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for group in sys.argv[1:] or GROUPS:
        print(f"\n{group}")
        import_module(f"tests.benchmarks.{group}").run()
    sys.exit(f"\nMissed: {'; '.join(measuring.missed)}" if measuring.missed else 0)
