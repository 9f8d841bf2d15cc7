"""Whole advisories on real pictures, beside GDAL merely reading and polygonising the same picture."""
import sys
import tempfile
from pathlib import Path

from harness import PROGRAM, SAMPLES, measure, report

PEER = """
import sys, rasterio, rasterio.features
with rasterio.open(sys.argv[1]) as picture:
    values = picture.read(1)
for level in (105, 135, 165):
    mask = values >= level
    list(rasterio.features.shapes(mask.astype("uint8"), mask=mask))
"""


def main() -> None:
    orlando = [SAMPLES / f"radar/mrms/orlando/orlando_2019061000{minute}.png" for minute in (20, 30, 40)]
    china = SAMPLES / "radar/cma/Z_RADA_C_BABJ_20220425064200_P_DOR_RDCP_R_ACHN.PNG"
    cases: list[tuple[str, list[Path], str, str, float, float]] = [
        ("Shanghai, one picture", [china], "cma-mosaic", "shanghai", 1, 300),
        ("Orlando, one picture", orlando[1:2], "iem-n0q", "orlando", 1, 300),
        ("Orlando, with the ensemble", orlando, "iem-n0q", "orlando", 3, 500),
    ]
    peer = measure([sys.executable, "-c", PEER, orlando[1]])
    report("peer: rasterio polygonises an Orlando frame", f"{peer.seconds:.2f} s")
    with tempfile.TemporaryDirectory() as out:
        for name, pictures, radar, case, seconds, megabytes in cases:
            cost = measure([PROGRAM, "advise", *pictures, "--radar", radar, "--out", out,
                            "--airspace", SAMPLES / "cases" / case / "airspace.toml"])
            figure = f"{cost.seconds:.2f} s ({cost.seconds / peer.seconds:.1f}x), {cost.megabytes:.0f} MB"
            met = cost.seconds < seconds and cost.megabytes < megabytes
            report(name, figure, f"under {seconds} s and {megabytes} MB", met)


if __name__ == "__main__":
    main()
