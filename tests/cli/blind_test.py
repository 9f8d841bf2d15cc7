"""What the radar cannot see is never clear, and what it saw last is remembered."""

import unittest

import numpy as np
from PIL import Image

from scene import DRY, Scene, clock, minute_of


class Coverage(Scene):
    def status_at(self, centre, radar="iem-n0q"):
        """On a dry composite of the United States."""
        self.centre = centre
        self.airspace()
        picture = Image.new("P", (1220, 540))
        picture.putpalette([0, 0, 0])
        picture.save(self.folder / "n0q_202507041200.png")
        self.write("n0q_202507041200.wld", "0.05\n0\n0\n-0.05\n-126\n50\n")
        is_seen = centre[0] < -80
        self.echoroute("advise", "n0q_202507041200.png", "--radar", radar, "--airspace", "airspace.toml",
                       "--out", "out", status=0 if is_seen else 3)
        return set(self.statuses().values())

    def test_a_composite_sees_only_round_its_radars(self):
        self.assertEqual(self.status_at((-98, 38.5)), {"clear"})
        self.assertEqual(self.status_at((-69, 32)), {"unknown"})


class Outage(Scene):
    def storms(self, minute):
        return np.maximum(self.storm(-35 + minute / 10, radius_nm=14),
                          self.storm(35 + minute / 10, radius_nm=14))

    def test_an_outage_is_found_where_it_is_until_echo_comes_back(self):
        for minute in (0, 10):
            self.frame(minute, self.storms(minute))
        for minute in range(20, 100, 10):
            self.frame(minute, np.where(self.distances_nm(-45) < 45, DRY, self.storms(minute)))
            self.advise("radar", now=minute + 1)
            self.assertEqual(self.statuses(), {"WEST1": "unknown", "EAST1": "blocked"}, minute)
        self.frame(100, np.maximum(self.storm(35), np.where(self.distances_nm(-40) < 40, 12, DRY)))
        self.advise("radar", now=101)
        self.assertEqual(self.statuses()["WEST1"], "clear")

    def test_rain_that_dies_away_is_no_outage(self):
        for minute, radius_nm in enumerate((14, 11, 8, 5, 3, 0)):
            self.frame(10 * minute, self.storm(-35, radius_nm=radius_nm, dbz=55 - 5 * minute))
        self.advise("radar", now=51)
        self.assertEqual(set(self.statuses().values()), {"clear"})

    def test_every_way_in_judges_frames_alike(self):
        files = [self.frame(minute, self.storms(minute) if minute < 20 else self.dry())
                 for minute in range(0, 70, 10)]
        self.advise("radar", now=61, out="cron", status=3)
        self.advise(*files, out="named", status=3)
        self.on_radar("batch", "radar", out="batch")
        last = {row["route"]: row["status"] for row in self.rows("batch/routes.csv")}
        for statuses in (self.statuses("cron"), self.statuses("named"), last):
            self.assertEqual(statuses, {"WEST1": "unknown", "EAST1": "unknown"})

    def batch_statuses(self, *more):
        self.on_radar("batch", "radar", *more, out="batch")
        return {row["status"] for row in self.rows("batch/routes.csv") if minute_of(row["time"]) >= 20}

    def test_an_outage_that_began_before_the_range_or_the_remaining_pictures_is_known(self):
        files = [self.frame(minute, self.storms(minute) if minute < 20 else self.dry())
                 for minute in range(0, 50, 10)]
        self.assertEqual(self.batch_statuses("--from", clock(30)), {"unknown"})
        for file in files[:3]:
            (self.folder / file).unlink()
        self.assertEqual(self.batch_statuses(), {"unknown"})

    def test_a_blank_copy_of_a_frame_is_not_believed(self):
        self.frame(20, self.storms(20))
        self.frame(20, self.dry(), name="copy_202507041220.tif")
        self.assertEqual(self.batch_statuses(), {"blocked", "unknown"})

    def test_an_outage_that_begins_between_two_runs_is_found(self):
        self.advise(self.frame(0, self.storms(0)), out="first")
        self.advise(self.frame(5, np.where(self.distances_nm(-45) < 45, DRY, self.storms(5))),
                    "--previous", "first")
        self.assertEqual(self.statuses(), {"WEST1": "unknown", "EAST1": "blocked"})
        self.advise(self.frame(5, self.dry()), "--previous", "first", status=3)
        self.assertEqual(set(self.statuses().values()), {"unknown"})

    def test_a_feed_that_stalls_and_then_goes_blank_is_not_clear(self):
        files = [self.frame(minute, self.storms(0)) for minute in range(0, 50, 10)]
        self.advise(*files, self.frame(45, self.dry()), status=3)
        self.assertEqual(set(self.statuses().values()), {"unknown"})

    def test_a_stalled_picture_keeps_its_first_time(self):
        for minute in range(0, 50, 10):
            self.frame(minute, self.storm(0, 40))
        self.advise("radar", now=41, status=3)
        self.assertEqual(minute_of(self.json()["radar_time"]), 0)


class BlindPlan(Scene):
    def landings(self):
        return {row["id"]: minute_of(row["assigned"]) for row in self.rows("out/plan.csv") if row["assigned"]}

    def test_a_plan_keeps_to_what_was_last_seen(self):
        self.flights()
        self.storm_on_the_field(0, 10, 20)
        self.plan("radar", now=21)
        seen = self.landings()
        self.assertGreater(min(seen.values()), 70)
        self.frame(30, np.where(self.distances_nm() < 50, np.nan, DRY))
        self.plan("radar", now=31, status=3)
        self.assertGreaterEqual(min(self.landings().values()), min(seen.values()))

    def test_with_nothing_known_it_exits_3(self):
        self.flights()
        self.plan(self.frame(20, self.dry() * np.nan), status=3)
        self.assertEqual({row["unobserved"] for row in self.rows("out/plan.csv")}, {"yes"})

    def test_with_a_picture_hours_old_it_exits_3(self):
        self.flights(first=300)
        self.plan(self.frame(20, self.dry()), now=260, status=3)


class SmallAndHidden(Scene):
    def test_a_small_intense_cell_counts_and_a_weak_speck_does_not(self):
        for dbz, status in ((62, "blocked"), (42, "clear")):
            self.advise(self.frame(0, np.where(self.distances_nm(-40) < 0.45, dbz, DRY)))
            self.assertEqual(self.statuses()["WEST1"], status)

    def test_a_storm_inside_the_last_fix_counts(self):
        self.airspace(last_fix_nm=30)
        self.advise(self.frame(0, self.storm(-16, radius_nm=4)))
        self.assertEqual(self.statuses(), {"WEST1": "blocked", "EAST1": "clear"})

    def test_a_long_leg_follows_its_great_circle(self):
        # Between two places at 45 N and 40 degrees apart, it peaks at atan(1 / cos 20) = 46.78 N.
        self.centre = (-100, 40)
        self.write("airspace.toml", """name = "Synthetic"
            fixes = { A = { lon = -120, lat = 45 }, B = { lon = -80, lat = 45 }, C = { lon = -85, lat = 27 } }
            airports = [{ id = "XKAN", lon = -80, lat = 45 }]
            routes = [{ id = "AB", airport = "XKAN", kind = "arrival", fixes = ["A", "B"] },
                      { id = "CB", airport = "XKAN", kind = "arrival", fixes = ["C", "B"] }]""")
        rows, columns = np.indices((1000, 1500))
        cell = np.hypot(40 - 0.03 * (rows - 500) - 46.78, 0.03 * (columns - 750)) < 0.08
        self.advise(self.frame(0, np.where(cell, 55, DRY), pixel_deg=0.03))
        self.assertEqual(self.statuses(), {"AB": "blocked", "CB": "clear"})

    def test_a_fine_grid_is_pooled_toward_the_storm(self):
        self.airspace(last_fix_nm=5, fixes={"WOUTR": (-20, 0), "EOUTR": (20, 0)})
        rows, columns = np.indices((1200, 1600))
        # Every fourth pixel is strong, which a mean or a sample would lose.
        speckle = (np.hypot(rows - 600, columns - 500) < 60) & (rows % 2 == 1) & (columns % 2 == 1)
        self.advise(self.frame(0, np.where(speckle, 55, DRY), pixel_deg=0.001))
        self.assertEqual(self.statuses(), {"WEST1": "blocked", "EAST1": "clear"})


if __name__ == "__main__":
    unittest.main()
