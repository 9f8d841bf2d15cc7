"""What the Python tests share: the built program, the checkout, and scratch folders."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ECHOROUTE_BUILD", SOURCE / "build")).resolve()
PROGRAM = BUILD / "echoroute"
FIXTURES = SOURCE / "fixtures"

Argument = str | Path


def call(
    *command: Argument, status: int = 0, cwd: Path | None = None, env: dict[str, str] | None = None
) -> str:
    """The command's standard output. Any other exit status fails the test."""
    done = subprocess.run(command, capture_output=True, text=True, cwd=cwd, env=env, timeout=600)
    if done.returncode != status:
        raise AssertionError(f"{command} exited {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def echoroute(*arguments: Argument, status: int = 0) -> str:
    return call(PROGRAM, *arguments, status=status)


def commands() -> list[str]:
    listed = echoroute("--help").split("Subcommands:\n")[1].split("\n\n")[0]
    return [line.split()[0] for line in listed.splitlines() if not line.startswith("   ")]


def scratch_folder() -> Path:
    """Removed when the module's tests end."""
    return Path(unittest.enterModuleContext(tempfile.TemporaryDirectory(prefix="echoroute-")))


def demo_pictures() -> list[Path]:
    return sorted((FIXTURES / "demo").glob("*.png"))


def solve(command: str, fixture: str, out: Path, *options: Argument, status: int = 0) -> None:
    folder = FIXTURES / fixture
    files: list[Argument] = ["--airspace", folder / "airspace.toml", "--flights", folder / "flights.csv"]
    echoroute(command, *files, "--time-limit", "1", "--out", out, *options, status=status)


def plan_demo(out: Path) -> None:
    demo = FIXTURES / "demo"
    files: list[Argument] = ["--airspace", demo / "airspace.toml", "--flights", demo / "flights.csv"]
    quick = ["--members", "3", "--time-limit", "1"]
    echoroute("plan", *demo_pictures(), "--radar", "iem-n0r", *files, *quick, "--out", out)
