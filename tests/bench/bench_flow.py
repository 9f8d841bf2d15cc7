"""How near `flow` comes to its bound, and what β = 0.4 takes off the risk on each scenario tree."""
import tempfile
from pathlib import Path

from generated import generate, solve
from harness import report


def report_gap(name: str, folder: Path, seconds: int, most_gap: float) -> None:
    summary, cost = solve("flow", folder, "--capacity", folder / "capacity.csv", "--time-limit", seconds - 1)
    gap = summary["objective"] / summary["bound"] - 1
    report(name, f"{gap:.2%} in {cost.seconds:.1f} s, {cost.megabytes:.0f} MB",
           f"{most_gap:.0%} in {seconds} s and 2 GB",
           gap <= most_gap and cost.seconds <= seconds and cost.megabytes <= 2048)


def report_tree(folder: Path, tree: str, degrees: int) -> None:
    summary, _ = solve("flow", folder, "--tree", tree, "--degrees", degrees, "--beta", "0,0.4",
                       "--time-limit", 5)
    blind, wary = summary["sweep"]
    report(f"risk, {tree}, degrees {degrees}",
           f"{blind['risk']:.0f} to {wary['risk']:.0f}, {1 - wary['risk'] / blind['risk']:.0%} less",
           "less at beta 0.4", wary["risk"] < blind["risk"])


def main(scratch: Path) -> None:
    small = generate("flow-220", scratch)
    report_gap("flow-220, gap to bound", small, 10, 0.01)
    for seed in (2, 3, 4):
        report_gap(f"220 flights from seed {seed}", generate("flow-220", scratch, seed), 10, 0.01)
    report_gap("2,200 flights, 250 sectors", generate("flow-220", scratch, scale=10), 120, 0.03)
    for tree in ("north-to-south", "from-centre", "south-to-north"):
        for degrees in (1, 2):
            report_tree(small, tree, degrees)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
