"""`runways --orlib` against the published values of the OR-Library landing instances."""
import csv
import json
import statistics
import tempfile
from pathlib import Path

from harness import PROGRAM, SAMPLES, measure, report

FOLDER = SAMPLES / "airland"
LARGEST_SMALL_INSTANCE = 50


def gap_to_best(row: dict[str, str], out: Path) -> float:
    instance = ["--orlib", FOLDER / f"{row['instance']}.txt", "--runways", row["runways"]]
    cost = measure([PROGRAM, "runways", *instance, "--time-limit", 8, "--out", out], runs=1)
    measure([PROGRAM, "check", *instance, "--schedule", out / "schedule.csv"], runs=1)
    summary = json.loads((out / "summary.json").read_text())
    report(f"{row['instance']} on {row['runways']}, best known {row['value']}",
           f"{summary['objective']} {summary['status']} in {cost.seconds:.1f} s")
    best = float(row["value"])
    return float(summary["objective"] - best) / max(best, 1)


def main(out: Path) -> None:
    small, large = [], []
    for row in csv.DictReader((FOLDER / "best_known.csv").read_text().splitlines()):
        if int(row["aircraft"]) <= LARGEST_SMALL_INSTANCE:
            small.append(gap_to_best(row, out))
        else:
            large.append(gap_to_best(row, out))
    report("airland1 to 8", f"{small.count(0)} of {len(small)} at the optimum", "all", not any(small))
    mean = statistics.mean(large)
    report("airland9, 10 and 13", f"{mean:+.2%} on average", "within 0.5%", mean <= 0.005)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
