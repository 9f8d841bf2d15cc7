"""How often advice changes when Orlando is replayed frame by frame, with and without damping."""
import json
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from harness import PROGRAM, SAMPLES, report

FRAMES = SAMPLES / "radar/mrms/orlando"
AIRSPACE = SAMPLES / "cases/orlando/airspace.toml"


def replay(scratch: Path, settings: str) -> Counter[str]:
    airspace, out = scratch / "airspace.toml", scratch / "out"
    airspace.write_text(AIRSPACE.read_text() + settings)
    changes: Counter[str] = Counter()
    for index, picture in enumerate(sorted(FRAMES.glob("*.png"))):
        now = f"2019-06-10T{picture.stem[-4:-2]}:{picture.stem[-2:]}Z"
        command = [PROGRAM, "advise", FRAMES, "--radar", "iem-n0q", "--airspace", airspace, "--out", out,
                   "--now", now]
        subprocess.run(list(map(str, command)), check=True, capture_output=True)
        if index > 0:
            issue = json.loads((out / "issue.json").read_text())
            changes.update(change["change"] for change in issue["changes"])
    return changes


if __name__ == "__main__":
    for title, added in (("with damping", ""), ("without damping", "\n[settings]\ndamping = 0\n")):
        with tempfile.TemporaryDirectory() as name:
            counts = replay(Path(name), added)
        kinds = ", ".join(f"{count} {kind}" for kind, count in sorted(counts.items()))
        report(f"changes of advice, {title}", f"{counts.total()}: {kinds}")
