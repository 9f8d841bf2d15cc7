"""Whole advisories on real pictures, beside GDAL merely reading and polygonising the same picture."""
import sys
import tempfile
from pathlib import Path

from harness import PROGRAM, SAMPLES, measure, measure_by_turns, report
from spokes import spokes

PEER = """
import sys, rasterio, rasterio.features
with rasterio.open(sys.argv[1]) as picture:
    values = picture.read(1)
for level in (105, 135, 165):
    mask = values >= level
    list(rasterio.features.shapes(mask.astype("uint8"), mask=mask))
"""


def orlando(*minutes: int) -> list[Path]:
    return [SAMPLES / f"radar/mrms/orlando/orlando_2019061000{minute}.png" for minute in minutes]


def main(scratch: Path) -> None:
    def advise(pictures: list[Path], radar: str, airspace: Path) -> list[object]:
        return [PROGRAM, "advise", *pictures, "--radar", radar, "--airspace", airspace,
                "--out", scratch / "out"]

    china = SAMPLES / "radar/cma/Z_RADA_C_BABJ_20220425064200_P_DOR_RDCP_R_ACHN.PNG"
    at_orlando, at_shanghai = (SAMPLES / "cases" / case / "airspace.toml" for case in ("orlando", "shanghai"))
    cases = {"Orlando, 20 members": advise(orlando(20, 30, 40), "iem-n0q", at_orlando),
             "Orlando, one picture": advise(orlando(30), "iem-n0q", at_orlando),
             "Shanghai, one picture": advise([china], "cma-mosaic", at_shanghai)}
    peer, *costs = measure_by_turns([sys.executable, "-c", PEER, *orlando(30)], *cases.values(), turns=15)
    report("peer: rasterio polygonises an Orlando frame", f"{peer.seconds:.2f} s")
    for name, cost in zip(cases, costs):
        ratio = cost.seconds / peer.seconds
        report(name, f"{cost.seconds:.2f} s ({ratio:.2f}x), {cost.megabytes:.0f} MB", "1.2 times",
               ratio <= 1.2)

    costs = []
    for count in (120, 1200):
        (scratch / "spokes.toml").write_text(spokes("KMCO", 28.43, -81.31, count, (70, 45, 25, 10)))
        costs.append(measure(advise(orlando(10, 20, 30), "iem-n0q", scratch / "spokes.toml"), runs=3))
        report(f"{count} synthetic routes, with the ensemble",
               f"{costs[-1].seconds:.2f} s, {costs[-1].megabytes:.0f} MB", "400 MB",
               costs[-1].megabytes <= 400)
    ratio = costs[1].seconds / costs[0].seconds
    report("ten times the routes", f"{ratio:.1f} times the time", "12 times", ratio <= 12)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
