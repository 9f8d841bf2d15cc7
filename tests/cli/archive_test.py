"""An archive's tables say which leg, gate and direction lost most, and for how long."""

import tomllib
import unittest

from osgeo import ogr

from scene import SAMPLES, Scene, clock, needs_samples

TABLES = "routes legs episodes by_route by_leg by_gate by_airport".split()


class Archive(Scene):
    def setUp(self):
        """In light rain, a storm is on the western route at 10 and 20 minutes, and on the field at 40."""
        super().setUp()
        places = {
            0: (-40, 60), 10: (-40, 0), 20: (-35, 0), 30: (-30, 60), 40: (0, 0), 90: (0, 70), 100: (9, 70)
        }
        self.frames = [self.frame(minute, self.storm(*place).clip(19)) for minute, place in places.items()]

    def batch(self, *more, out="out"):
        self.on_radar("batch", "radar", "--legs", *more, out=out)

    def test_legs_are_those_of_advise(self):
        self.batch()
        expected = []
        for frame in self.frames:
            self.advise(frame, out="one")
            advisory = self.json("one/advisory.json")
            expected += [(advisory["time"], route["id"], leg) for route in advisory["routes"]
                         for leg in route["legs"]]
        rows = self.rows("out/legs.csv")
        self.assertEqual(len(rows), len(expected))
        for row, (time, route, leg) in zip(rows, expected):
            self.assertEqual([row[key] for key in ("time", "route", "from", "to", "status")],
                             [time, route, leg["from"], leg["to"], leg["status"]])
            self.assertAlmostEqual(float(row["reroute_probability"]), leg["reroute_probability"], 3)
            for name, level in leg["levels"].items():
                for measure, value in level.items():
                    self.assertAlmostEqual(float(row[f"{name.lower()}_{measure}"]), value, 2)
        self.assertIn("blocked", [row["status"] for row in rows])

    def test_legs_are_remembered_through_a_change_of_settings(self):
        self.batch()
        self.airspace(last_fix_nm=14)
        self.on_radar("batch", "radar")
        self.assertTrue(self.rows("out/legs.csv"))

    def test_episodes_are_unbroken_and_own_up_to_gaps(self):
        self.batch()
        episodes = {(row["resource"], row["start"]): (row["minutes"], row["cut_short"])
                    for row in self.rows("out/episodes.csv")}
        self.assertEqual(episodes["WEST1", clock(10)], ("20", "0"))
        self.assertEqual(episodes["XKAN", clock(40)][1], "1")

    def test_gates_add_up_to_their_airport(self):
        self.batch()
        (airport,) = [row for row in self.rows("out/by_airport.csv") if row["kind"] == "arrival"]
        lost = float(airport["capacity_lost_flights"])
        self.assertTrue(0 < lost <= 40 * float(airport["hours"]))
        gates = [float(row["capacity_lost_flights"]) for row in self.rows("out/by_gate.csv")]
        self.assertAlmostEqual(sum(gates), lost, 2)

    def test_shards_merge_into_the_same_tables_and_storms(self):
        for _ in range(2):
            self.batch("--storms", "whole.gpkg")
        for shard in (1, 2):
            self.batch("--storms", f"{shard}.gpkg", "--shard", f"{shard - 1}/2", out=f"shard{shard}")
        self.echoroute("merge", "shard1", "shard2", "--storms", "merged.gpkg", "--out", "merged")
        for name in TABLES:
            self.assertEqual(self.rows(f"merged/{name}.csv"), self.rows(f"out/{name}.csv"), name)
        self.assertEqual((self.folder / "merged.gpkg").read_bytes(),
                         (self.folder / "whole.gpkg").read_bytes())
        file = ogr.Open(str(self.folder / "whole.gpkg"))
        storms = file.GetLayer(0)
        self.assertEqual(storms.GetLayerDefn().GetFieldDefn(storms.FindFieldIndex("time", True)).type,
                         ogr.OFTDateTime)
        self.assertEqual(len({storm["time"] for storm in storms}), len(self.frames))


@needs_samples
class DryDays(Scene):
    def test_a_dry_archive_loses_nothing_at_any_sample_airport(self):
        airports = sorted((SAMPLES / "procedures/openscope").glob("*.json"))
        self.assertEqual(len(airports), 12)
        for airport in airports:
            with self.subTest(airport.stem):
                self.echoroute("import", airport, "-o", f"{airport.stem}.toml")
                field = tomllib.loads((self.folder / f"{airport.stem}.toml").read_text())["airports"][0]
                self.centre = field["lon"], field["lat"]
                for minute in (0, 10):
                    self.frame(minute, self.dry(), folder=airport.stem, pixel_deg=0.03)
                out = f"out_{airport.stem}"
                self.echoroute("batch", airport.stem, "--radar", "dbz", "--airspace", f"{airport.stem}.toml",
                               "--out", out)
                for name in ("by_route", "by_gate", "by_airport"):
                    rows = self.rows(f"{out}/{name}.csv")
                    self.assertEqual({(row["capacity_lost_flights"], row["hours_unknown"]) for row in rows},
                                     {("0", "0")})
                self.assertEqual(self.rows(f"{out}/episodes.csv"), [])


if __name__ == "__main__":
    unittest.main()
