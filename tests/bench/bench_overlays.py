"""Overlap with the truth at 35 dBZ, for real storms under maps: the dirty samples, and synthetic maps."""
import math
import random
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from harness import PROGRAM, SAMPLES, measure, report

RADAR = SAMPLES / "radar"
LEVEL_DBZ = 35
TARGETS = {"as drawn": 0.95, "as JPEG": 0.82, "enlarged": 0.85}
# For each Carolinas frame, its lines as (colour, width, count), and the colour of its names.
MAPS = {
    "0030": ([("#c0c0c0", 1, 50), ("#8b0000", 1, 12), ("#000000", 2, 4)], "#000000"),
    "0010": ([("#6e6e6e", 1, 40), ("#c81e1e", 1, 10), ("#5a3c14", 2, 4), ("#4682dc", 1, 6)], "#28285a"),
    "0100": ([("#969696", 1, 30), ("#ff0000", 1, 8), ("#ffc800", 2, 3), ("#ffffff", 1, 6)], "#141414"),
}


def true_dbz(frame: Path) -> np.ndarray:
    return np.array(Image.open(frame)) / 2 - 32.5


def wandering_line(chance: random.Random) -> list[tuple[float, float]]:
    points = [(chance.uniform(50, 450), chance.uniform(50, 450))]
    heading = chance.uniform(0, math.tau)
    for _ in range(14):
        heading += chance.gauss(0, 0.3)
        points.append((points[-1][0] + 30 * math.cos(heading), points[-1][1] + 30 * math.sin(heading)))
    return points


def under_a_map(dbz: np.ndarray, minute: str) -> Image.Image:
    colours = np.full((*dbz.shape, 3), 255, "uint8")
    for *colour, least in np.loadtxt(RADAR / "ridge/ridge_colors.csv", delimiter=",", skiprows=1):
        if least >= 5:
            colours[dbz >= least] = colour
    picture = Image.fromarray(colours)
    pen, chance = ImageDraw.Draw(picture), random.Random(minute)
    lines, ink = MAPS[minute]
    for fill, width, count in lines:
        for _ in range(count):
            pen.line(wandering_line(chance), fill, width)
    for radius in (80, 160, 240):
        pen.ellipse((250 - radius, 250 - radius, 250 + radius, 250 + radius), outline="#3c3c3c")
    font = ImageFont.truetype("DejaVuSans.ttf", 11)
    for _ in range(35):
        pen.text((chance.uniform(0, 450), chance.uniform(0, 490)), "Fayetteville", ink, font)
    return picture


def overlap(found: np.ndarray, truth: np.ndarray) -> float:
    """On the grid of `found`."""
    real = np.array(Image.fromarray(truth >= LEVEL_DBZ).resize(found.shape[::-1], Image.Resampling.NEAREST))
    seen = found >= LEVEL_DBZ
    return float((seen & real).sum() / (seen | real).sum())


def score(name: str, pictures: list[Path], truth: np.ndarray, scratch: Path) -> None:
    for picture, (form, target) in zip(pictures, TARGETS.items()):
        out = scratch / "dbz.tif"
        measure([PROGRAM, "decode", picture, "--radar", "nws-ridge", "-o", out], runs=1)
        found = Image.open(out)
        figure = overlap(np.array(found), truth)
        report(f"{name}, {form}", f"{figure:.3f}", str(target), figure >= target)
        if found.size != truth.shape[::-1]:
            shrunk = np.array(found.resize(truth.shape[::-1], Image.Resampling.NEAREST))
            report(f"{name}, {form}, on the truth's grid", f"{overlap(shrunk, truth):.3f}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        dirty = [next(RADAR.glob(f"dirty/{form}_*g")) for form in ("overlaid", "jpeg", "resized")]
        score("Orlando", dirty, true_dbz(RADAR / "mrms/orlando/orlando_201906100030.png"), scratch)
        for minute in MAPS:
            truth = true_dbz(RADAR / f"mrms/carolinas/carolinas_20190610{minute}.png")
            files = [scratch / name for name in ("drawn.png", "compressed.jpg", "enlarged.png")]
            picture = under_a_map(truth, minute)
            picture.save(files[0])
            picture.save(files[1], quality=75)
            picture.resize((750, 750), Image.Resampling.BILINEAR).save(files[2])
            score(f"Carolinas {minute}", files, truth, scratch)


if __name__ == "__main__":
    main()
