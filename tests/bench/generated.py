"""Runs a solver on an instance that a fixture's generator makes."""
import json
import subprocess
from pathlib import Path
from typing import Any

from harness import PROGRAM, ROOT, Cost, measure


def generate(fixture: str, folder: Path, seed: int = 1, scale: int = 1) -> Path:
    folder /= f"{fixture}-{seed}-{scale}"
    (generator,) = (ROOT / "fixtures" / fixture).glob("make_*.py")
    subprocess.run([generator, "--out", folder, "--seed", str(seed), "--scale", str(scale)], check=True)
    return folder


def solve(command: str, folder: Path, *options: object) -> tuple[dict[str, Any], Cost]:
    cost = measure([PROGRAM, command, "--airspace", folder / "airspace.toml",
                    "--flights", folder / "flights.csv", "--out", folder / "out", *options], runs=1)
    return json.loads((folder / "out" / "summary.json").read_text()), cost
