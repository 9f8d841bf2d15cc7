"""A user's own forecast feeds the capacities, and ours can be given back."""

import unittest

import numpy as np
import xarray

from scene import DRY, SAMPLES, Scene, clock, needs_samples
from schema_test import faults

HOURS = range(60, 361, 60)


class Given(Scene):
    def model(self, name="model.nc", minutes=HOURS, run=0):
        """Three of its four members have a storm on the field at 3 and 4 hours."""
        def field(member, minute):
            return self.storm(radius_nm=30) if member < 3 and minute - run in (180, 240) else self.dry()

        return self.netcdf(name, minutes, [[field(one, minute) for minute in minutes] for one in range(4)],
                           run=run)

    def chance_closed(self, minute):
        rows = [row for row in self.rows("out/capacity.csv")
                if row["kind"] == "arrivals" and row["start"] <= clock(minute) < row["end"]]
        return sum(float(row["probability"]) for row in rows if row["rate_per_hour"] == "0") if rows else None

    def sources(self):
        return [source["source"] for source in self.json()["forecast_sources"]]

    def test_members_give_the_chance_of_a_closure_hours_ahead(self):
        self.advise(self.frame(30, self.dry()), "--forecast", self.model(), "--scenarios", "20")
        self.assertEqual([self.chance_closed(minute) for minute in (60, 330, 400)], [0, 0, None])
        self.assertAlmostEqual(self.chance_closed(210), 0.75)
        self.assertEqual(self.sources(), ["persistence", "blend", "given"])
        self.assertEqual(faults("advisory", self.json()), [])

    def test_a_dry_forecast_does_not_clear_the_present(self):
        dry = self.netcdf("dry.nc", range(5, 65, 5), [self.dry()] * 12, run=0)
        self.advise(self.frame(0, self.storm(radius_nm=20)), "--forecast", dry)
        self.assertEqual(set(self.statuses().values()), {"blocked"})
        self.assertEqual(self.chance_closed(0), 1)

    def test_a_run_that_is_stale_cut_short_or_elsewhere_is_named_and_not_used(self):
        runs = [
            self.model("stale.nc", range(-600, 61, 60), run=-660),
            self.model("short.nc", (60, 120, 300, 360))
        ]
        self.centre = (20, 50)
        runs.append(self.model("elsewhere.nc"))
        del self.centre
        for run in runs:
            with self.subTest(run):
                self.assertIn(run, self.advise(self.frame(30, self.dry()), "--forecast", run))
                self.assertIn("forecast_not_used", self.json()["warning_codes"])
                self.assertEqual(self.sources(), ["persistence"])

    def test_from_a_folder_the_newest_whole_run_is_used(self):
        self.model("runs/old.nc", range(-60, 241, 60), run=-120)
        self.model("runs/whole.nc", range(0, 301, 60), run=-60)
        self.model("runs/arriving.nc", (60, 120))
        self.frame(30, self.dry())
        self.advise("radar", "--forecast", "runs", now=32)
        self.assertEqual(self.json()["forecast_sources"][-1]["file"], "whole.nc")

    def test_a_run_may_come_as_a_file_for_each_step(self):
        steps = [self.netcdf(f"step{minute}.nc", [minute], [self.storm(radius_nm=30 * (minute > 30))], run=0)
                 for minute in range(10, 70, 10)]
        self.advise(self.frame(0, self.dry()), "--forecast", *steps)
        self.assertEqual([self.chance_closed(minute) for minute in (0, 50)], [0, 1])

    def test_steps_that_name_no_run_are_one_run_and_the_newest_is_used(self):
        def steps(name, minutes, stormy):
            return self.netcdf(name, minutes, [self.storm(radius_nm=30) if minute in stormy else self.dry()
                                               for minute in minutes])

        now, storm = self.frame(0, self.dry()), (20, 30)
        steps("runs/old.nc", range(-10, 70, 10), ())
        steps("runs/new.nc", range(10, 90, 10), storm)
        for given in (["runs"], [steps(f"step{minute}.nc", [minute], storm) for minute in range(10, 90, 10)]):
            self.advise(now, "--forecast", *given)
            self.assertEqual([self.chance_closed(minute) for minute in (25, 60)], [1, 0])

    def test_leads_are_counted_from_the_run(self):
        with xarray.open_dataset(self.folder / self.model()) as file:
            leads = file.assign_coords(time=("time", list(HOURS), {"units": "minutes"}))
            leads.rename(time="forecast_period").to_netcdf(self.folder / "leads.nc")
        self.advise(self.frame(30, self.dry()), "--forecast", "leads.nc", "--scenarios", "20")
        self.assertAlmostEqual(self.chance_closed(210), 0.75)

    def test_a_storm_that_grows_where_it_stands_is_no_stalled_feed(self):
        for before, after in ((25, 39), (41, 60)):
            frames = [self.frame(minute, np.where(self.storm() > 0, dbz, DRY))
                      for minute, dbz in ((0, before), (10, after))]
            self.advise(*frames)
            self.assertEqual(self.json()["time"], clock(10))

    def test_beyond_the_edge_of_a_run_our_own_storms_stand(self):
        east_only = np.where(self.distances_nm(40) < 60, DRY, np.nan)
        run = self.netcdf("east.nc", range(5, 65, 5), [east_only] * 12, run=0)
        self.advise(self.frame(0, self.storm(-45, radius_nm=15)), "--forecast", run)
        self.assertEqual(self.sources()[1], "given")
        self.assertEqual({step["status"] for step in self.json()["routes"][0]["timeline"]}, {"blocked"})

    def test_a_forecast_alone_is_refused_as_radar(self):
        said = self.echoroute("advise", self.model(), "--airspace", "airspace.toml", "--out", "out", status=1)
        self.assertIn("--forecast", said)


class Ours(Scene):
    def cells(self, minute):
        """Cells that grow and die at random in an area that drifts east."""
        seeded = np.random.default_rng(3)
        field = self.dry()
        for east, north, peak in zip(seeded.uniform(-60, 30, 40), seeded.uniform(-45, 45, 40),
                                     seeded.uniform(-20, 40, 40)):
            away = self.distances_nm(east + minute / 5, north)
            dbz = 55 - (away / 1.2) ** 2 - ((minute - peak) / 5) ** 2
            field = np.maximum(field, np.where(dbz > 10, np.round(2 * dbz) / 2, DRY))
        return field

    def setUp(self):
        super().setUp()
        self.frames = [self.frame(minute, self.cells(minute)) for minute in (0, 10, 20)]
        self.echoroute("nowcast", *self.frames, "--radar", "dbz", "--members", "5", "--out", "ours",
                       "--leads", ",".join(map(str, range(5, 95, 5))))

    def test_members_keep_the_share_of_strong_echo_and_lose_track_of_where(self):
        with xarray.open_dataset(self.folder / "ours/members.nc") as file:
            self.assertEqual(file.reflectivity.dims[:2], ("realization", "time"))
            strong = file.reflectivity.isel(time=-1).values >= 40
        self.assertAlmostEqual(strong.mean() / (self.cells(20) >= 40).mean(), 1, delta=0.4)
        self.assertLess(strong.all(axis=0).sum(), 0.05 * strong.any(axis=0).sum())

    def test_members_given_back_give_the_same_capacities(self):
        self.advise(*self.frames, out="own")
        self.advise(self.frames[-1], "--forecast", "ours/members.nc")
        self.assertEqual(self.rows("out/capacity.csv"), self.rows("own/capacity.csv"))
        self.assertGreater(len({row["rate_per_hour"] for row in self.rows("own/capacity.csv")}), 2)


@needs_samples
class Services(Scene):
    def test_a_pysteps_ensemble_closes_the_field_under_its_storm(self):
        ensemble = SAMPLES / "radar/faults/pysteps_ensemble.nc"
        with xarray.open_dataset(ensemble) as file:
            first = file.time.values[0] - np.timedelta64(5, "m")
        self.centre = (4.76, 52.31)
        self.airspace()
        dry = self.frame(0, self.dry(), name=f"dry_{first.astype('datetime64[m]').item():%Y%m%d%H%M}.tif")
        self.advise(dry, "--forecast", ensemble)
        self.assertEqual(self.json()["forecast_sources"][1]["source"], "given")
        self.assertGreater(max(step["closed_probability"] for step in self.json()["airports"][0]["timeline"]),
                           0)


if __name__ == "__main__":
    unittest.main()
