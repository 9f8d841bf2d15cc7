"""How long `plan` takes on a Dallas day and on ten, and how its plans fly through real storms."""
import csv
import json
import math
import random
import subprocess
import tempfile
from datetime import datetime, timedelta
from pathlib import Path

from harness import PROGRAM, SAMPLES, measure, report

PLANNERS = ("with_forecast", "without_forecast", "with_hindsight")
# Storms that last for hours: the archive, its radar, a place under it, its start and its length in hours.
LONG_STORMS = {"Darwin": ("darwin", "mrms-rate", -12.41, 130.88, datetime(2006, 11, 16), 24),
               "Brisbane": ("long/brisbane", "iem-n0q", -27.7, 153.2, datetime(2020, 10, 31, 1, 30), 11),
               "Venice": ("long/venice", "iem-n0q", 45.5, 12.35, datetime(2018, 8, 24, 18), 6)}
# One storm over one field is a single draw, so the airport is also moved by these degrees north and east.
SITES = ((0.0, 0.0), (0.25, 0.25), (-0.25, -0.25))


def redated(source: str, airports: set[str], days: range, file: Path) -> Path:
    """The on-time table's flights at these airports, on each of the days of the month in `file`'s name."""
    with (SAMPLES / "flights" / source).open() as table:
        heading, *rows = csv.reader(table)
    ends = heading.index("origin"), heading.index("destination")
    ours = [row for row in rows if any(row[end] in airports for end in ends)]
    with file.open("w") as table:
        csv.writer(table).writerows([heading, *([day, *row[1:]] for day in days for row in ours)])
    return file


def imported(source: str, airports: str, scratch: Path) -> Path:
    file = scratch / f"{airports}.toml"
    subprocess.run([PROGRAM, "import", SAMPLES / "procedures" / source, "--airport", airports, "-o", file],
                   check=True, capture_output=True)
    return file


def synthetic(lat: float, lon: float, start: datetime, hours: int, scratch: Path) -> tuple[Path, Path]:
    """An airport and its flights: one runway, four gates each way, a turn every six minutes."""
    def place(bearing_deg: float, nm: float) -> str:
        north, east = (nm / 60 * part(math.radians(bearing_deg)) for part in (math.cos, math.sin))
        return f"lat = {lat + north:.4f}, lon = {lon + east / math.cos(math.radians(lat)):.4f}"

    gates = {"arrival": (45, 135, 225, 315), "departure": (0, 90, 180, 270)}
    routes = [(kind, bearing) for kind, bearings in gates.items() for bearing in bearings]
    fixes = ", ".join(f"F{bearing} = {{ {place(bearing, 45)} }}" for _, bearing in routes)
    rates = "arrivals_per_hour = 24, departures_per_hour = 24"
    lines = ['name = "Synthetic"', f"fixes = {{ {fixes} }}",
             f'airports = [{{ id = "SYN", {place(0, 0)}, {rates} }}]',
             f'runways = [{{ id = "11", airport = "SYN", {place(290, 0.8)}, heading_deg = 110 }}]']
    lines += [f'[[routes]]\nid = "R{bearing}"\nairport = "SYN"\nkind = "{kind}"\nfixes = ["F{bearing}"]'
              for kind, bearing in routes]
    (scratch / "synthetic.toml").write_text("\n".join(lines))

    rng = random.Random(1)
    rows = ["id,airport,kind,time,route,takeoff,aircraft"]
    for turn in range(10 * hours):
        lands = start + timedelta(minutes=6 * turn + rng.randrange(6))
        left = lands - timedelta(minutes=rng.randint(45, 240))
        leaves = lands + timedelta(minutes=rng.randint(40, 70))
        way_in, way_out = (rng.choice(bearings) for bearings in gates.values())
        rows += [f"A{turn},SYN,arrival,{lands}Z,R{way_in},{left}Z,N{turn}",
                 f"D{turn},SYN,departure,{leaves}Z,R{way_out},,N{turn}"]
    (scratch / "synthetic.csv").write_text("\n".join(rows))
    return scratch / "synthetic.toml", scratch / "synthetic.csv"


def time_dallas(scratch: Path) -> None:
    airspace = imported("xplane", "KDFW,KDAL", scratch)
    seconds = []
    for days in (1, 10):
        flights = redated("flights_2008-03-18.csv", {"DFW", "DAL"}, range(18, 18 + days),
                          scratch / "d_2008-03.csv")
        cost = measure([PROGRAM, "plan", SAMPLES / "radar/ridge/dallas.gif", "--radar", "nws-ridge", "--time",
                        "2008-03-18T19:00Z", "--airspace", airspace, "--flights", flights,
                        "--out", scratch / "out"], runs=3)
        seconds.append(cost.seconds)
        plan = json.loads((scratch / "out/plan.json").read_text())["plan"]
        report(f"Dallas, {plan['flights']} movements", f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB",
               "3 s" if days == 1 else "", cost.seconds <= 3)
        report("  with a route", f"{plan['routed_flights'] / plan['flights']:.1%}", "95%",
               plan["routed_flights"] >= 0.95 * plan["flights"])
    report("ten days over one", f"{seconds[1] / seconds[0]:.1f}", "at most 15", seconds[1] <= 15 * seconds[0])


def replay(name: str, archive: str, radar: str, airspace: Path, flights: Path, scratch: Path) -> None:
    subprocess.run([PROGRAM, "score", SAMPLES / "radar" / archive, "--radar", radar, "--airspace", airspace,
                    "--flights", flights, "--out", scratch / "score"], check=True, capture_output=True)
    scores = json.loads((scratch / "score/score.json").read_text())["plan"]
    for planner in PLANNERS:
        score = scores[planner]
        met, judged, decisions = len(score["met_core"]), score["judged_flights"], score["decisions"]
        report(f"{name}, {score['flights']} flights, {planner}",
               f"{score['total_delay_min']:.0f} min, {decisions['divert']} divert, "
               f"{decisions['cancel']} cancel, {score['late_changes']} late changes, "
               f"{met} of {judged} met a core",
               "at most 3%" if planner == "with_forecast" else "", met <= 0.03 * judged and judged > 0)
    ours, plain, best = (scores[planner]["cost_min"] for planner in PLANNERS)
    report("  cost in minutes, of each", f"{ours:.0f}, {plain:.0f}, {best:.0f}", "less with the forecast",
           ours < plain)


def main(scratch: Path) -> None:
    time_dallas(scratch)
    flights = redated("flights_2008-01-15.csv", {"MCO", "CLT"}, range(9, 10), scratch / "redated_2019-06.csv")
    for name, archive, airport in (("Orlando", "orlando", "KMCO"), ("Charlotte", "carolinas", "KCLT")):
        airspace = imported(f"openscope/{airport.lower()}.json", airport, scratch)
        replay(name, f"mrms/{archive}", "iem-n0q", airspace, flights, scratch)
    for name, (archive, radar, lat, lon, start, hours) in LONG_STORMS.items():
        for site, (north, east) in enumerate(SITES, 1):
            files = synthetic(lat + north, lon + east, start, hours, scratch)
            replay(f"{name} {site} (synthetic)", archive, radar, *files, scratch)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
