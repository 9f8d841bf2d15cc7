"""`slots` on the Beijing case, against HiGHS on the paper's formulation, and on ten days of its traffic."""
import csv
import json
import random
import statistics
import tempfile
import time
import tomllib
from collections import defaultdict
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_matrix

from harness import PROGRAM, SAMPLES, Cost, measure, report

CASE = SAMPLES / "cases" / "beijing"
Flight = dict[str, str]


def is_implied(limits: dict[str, int], minutes: int, slot_min: int) -> bool:
    return limits[f"{slot_min}min"] * minutes // slot_min <= limits[f"{minutes}min"]


def paper_model(airspace: dict[str, Any], flights: list[Flight]) -> tuple[list[int], LinearConstraint]:
    """A binary for each flight and slot. Windows that others imply are left out, to help HiGHS."""
    slot_min = airspace["settings"]["slot_min"]
    limits = {airport["id"]: airport["limits"] for airport in airspace["airports"]}
    limits |= {name: fix["limits"] for name, fix in airspace["fixes"].items()}
    links = {(link["airport"], link["fix"]): link["minutes"] // slot_min for link in airspace["links"]}
    costs: list[int] = []
    rows: dict[tuple[str, int, int], list[int]] = defaultdict(list)
    for flight in flights:
        planned = int(datetime.fromisoformat(flight["time"]).timestamp()) // (60 * slot_min)
        offsets = {flight["airport"]: 0}
        if flight["fix"]:
            sign = -1 if flight["kind"] == "arrival" else 1
            offsets[flight["fix"]] = sign * links[flight["airport"], flight["fix"]]
        for delay in range(airspace["settings"]["max_delay_min"] // slot_min + 1):
            rows[flight["id"], 0, 0].append(len(costs))
            for place, offset in offsets.items():
                for minutes in (int(window.removesuffix("min")) for window in limits[place]):
                    if minutes > slot_min and is_implied(limits[place], minutes, slot_min):
                        continue
                    for back in range(minutes // slot_min):
                        rows[place, minutes, planned + delay + offset - back].append(len(costs))
            costs.append(delay * slot_min)
    cells = np.array([(row, column) for row, columns in enumerate(rows.values()) for column in columns])
    lower = [0 if minutes else 1 for _, minutes, _ in rows]
    upper = [limits[place][f"{minutes}min"] if minutes else 1 for place, minutes, _ in rows]
    return costs, LinearConstraint(coo_matrix((np.ones(len(cells)), cells.T)).tocsr(), lower, upper)


def time_highs(flights: list[Flight]) -> tuple[float, float]:
    """Its optimum, and the median time of the solve alone."""
    costs, constraint = paper_model(tomllib.loads((CASE / "airspace.toml").read_text()), flights)
    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        result = milp(costs, constraints=constraint, integrality=np.ones(len(costs)), bounds=Bounds(0, 1))
        seconds.append(time.perf_counter() - start)
    return round(result.fun), statistics.median(seconds)


def write_ten_days(flights: list[Flight], file: Path) -> None:
    """Synthetic: each day has the case's flights, at times drawn afresh from its own."""
    dice = random.Random(1)
    times = [datetime.fromisoformat(flight["time"]) for flight in flights]
    with file.open("w") as stream:
        table = csv.DictWriter(stream, list(flights[0]))
        table.writeheader()
        for day in range(10):
            for flight in flights:
                planned = dice.choice(times) + timedelta(days=day, minutes=5 * dice.randint(-2, 2))
                table.writerow(flight | {"id": f"{flight['id']}-{day}", "time": planned.isoformat()})


def solve(flights: Path, gamma: int, out: Path, runs: int) -> tuple[Cost, dict[str, Any]]:
    cost = measure([PROGRAM, "slots", "--airspace", CASE / "airspace.toml", "--flights", flights,
                    "--gamma", gamma, "--time-limit", 55, "--out", out], runs)
    return cost, json.loads((out / "summary.json").read_text())


def main(out: Path) -> None:
    flights = list(csv.DictReader((CASE / "flights.csv").read_text().splitlines()))
    optimum, highs_s = time_highs(flights)
    report("HiGHS, the paper's model, gamma 0", f"{optimum} min in {highs_s:.2f} s")
    for gamma, expected, limit_s, target in (0, 2115, highs_s, "HiGHS"), (1, 2265, 3.0, "3 s"):
        cost, summary = solve(CASE / "flights.csv", gamma, out, runs=5)
        proved = summary["status"] == "optimal" and summary["objective"] == expected
        report(f"slots, gamma {gamma}",
               f"{summary['objective']:.0f} min in {cost.seconds:.2f} s, {cost.seconds / highs_s:.2f}x",
               f"{expected} proved, sooner than {target}", proved and cost.seconds < limit_s)
    write_ten_days(flights, out / "ten-days.csv")
    for gamma in 0, 1:
        cost, summary = solve(out / "ten-days.csv", gamma, out, runs=1)
        gap = summary["objective"] / summary["bound"] - 1
        report(f"slots, ten days, gamma {gamma}",
               f"{gap:.2%} in {cost.seconds:.1f} s, {cost.megabytes:.0f} MB",
               "1% in 60 s and 1 GB", gap <= 0.01 and cost.seconds < 60 and cost.megabytes < 1000)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
