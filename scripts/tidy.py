"""Runs clang-tidy on the given files, reading each folder's sources as one unit.

Most of clang-tidy's time goes on library headers, and a unit reads them once.
"""
import json
import os
import re
import shlex
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BUILD = Path("build").resolve()


def flags_by_source() -> dict[Path, list[str]]:
    """Each source's include paths and definitions, from the build."""
    flags = {}
    for entry in json.loads((BUILD / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        compiled = Path(entry["file"])
        batched = re.findall(r'#include "(.*)"', compiled.read_text()) if "Unity" in compiled.parts else []
        for source in batched or [compiled]:
            flags[Path(source)] = [word for word in words if word.startswith(("-I", "-D", "-isystem"))]
    return flags


def write_unit(folder: Path, sources: list[Path]) -> Path:
    unit = BUILD / "tidy" / ("-".join(folder.parts) + ".cpp")
    unit.parent.mkdir(exist_ok=True)
    # A main.cpp comes first, since it may configure a library that the others include.
    ordered = sorted(sources, key=lambda source: (source.name != "main.cpp", source))
    unit.write_text("".join(f'#include "{source}"\n' for source in ordered))
    return unit


def main() -> int:
    flags = flags_by_source()
    # Sources that this build leaves out, such as fuzz targets, get every library's paths.
    all_paths = [flag for listed in flags.values() for flag in listed if not flag.startswith("-D")]
    units: dict[Path, list[Path]] = defaultdict(list)
    for path in map(Path, sys.argv[1:]):
        if path.suffix == ".cpp":
            units[path.parent if path.resolve() in flags else path].append(path.resolve())

    def tidy(folder: Path) -> bool:
        sources = units[folder]
        unit_flags = dict.fromkeys(flag for source in sources for flag in flags.get(source, all_paths))
        command = ["clang-tidy-19", "--quiet", "--config-file=.clang-tidy", str(write_unit(folder, sources)),
                   "--", "-std=c++20", *unit_flags]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            print(done.stdout or done.stderr, flush=True)
        return done.returncode == 0

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(tidy, sorted(units, key=lambda folder: -len(units[folder]))))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
