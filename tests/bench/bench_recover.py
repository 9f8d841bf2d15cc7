"""The default search of `recover` against MSINS as printed, first come first served and the lower bound."""
import statistics
import tempfile
from pathlib import Path
from typing import Any

from generated import generate, solve
from harness import report

SEEDS = range(1, 11)
# The reference point is the plan that MSINS starts from, made this much worse on both counts.
REFERENCE = 1.1


def hypervolume(summary: dict[str, Any]) -> float:
    """The share of the box under the reference point that the front beats."""
    start = summary["fcfs_in_order"]
    area, ceiling = 0.0, 1.0
    for plan in summary["front"]:
        delay, risk = (plan[key] / (REFERENCE * start[key]) for key in ("total_delay_min", "risk"))
        if delay < 1 and risk < ceiling:
            area += (1 - delay) * (ceiling - risk)
            ceiling = risk
    return area


def report_delay(name: str, summaries: list[dict[str, Any]]) -> None:
    def mean(key: str) -> float:
        return statistics.mean(summary[key] for summary in summaries)

    delay = mean("total_delay_min")
    report(f"{name}: least delay", f"{delay:.0f} min, bound {mean('bound'):.0f}")
    for baseline in ("fcfs", "fcfs_in_order"):
        theirs = summaries[0][baseline]["total_delay_min"]
        report(f"{name}: cut against {baseline}", f"{1 - delay / theirs:.1%} of {theirs:.0f} min")


def main(scratch: Path) -> None:
    small = generate("recovery-215", scratch)
    areas = {}
    for method in ("search", "msins"):
        runs = [solve("recover", small, "--method", method, "--seed", seed, "--time-limit", 10)
                for seed in SEEDS]
        areas[method] = [hypervolume(summary) for summary, _ in runs]
        report_delay(method, [summary for summary, _ in runs])
        report(f"{method}: hypervolume", f"{min(areas[method]):.4f} to {max(areas[method]):.4f}")
        report(f"{method}: longest run", f"{max(cost.seconds for _, cost in runs):.1f} s")
    report("mean hypervolume, search over msins", f"{sum(areas['search']) / sum(areas['msins']):.2f}",
           "greater on every seed", min(areas["search"]) > max(areas["msins"]))

    summary, cost = solve("recover", generate("recovery-215", scratch, scale=10), "--time-limit", 115)
    report_delay("2,150 flights", [summary])
    report("2,150 flights", f"{cost.seconds:.0f} s, {cost.megabytes:.0f} MB", "two minutes",
           cost.seconds <= 120)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
