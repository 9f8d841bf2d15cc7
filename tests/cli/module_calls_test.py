"""The Python calls take DataArrays and DataFrames, and agree with the commands."""

import os
import signal
import sys
import threading
import tomllib
import unittest
from datetime import timedelta

import numpy as np
import pandas
import xarray

from program import BUILD, FIXTURES
from scene import NOON, PIXEL_DEG, PIXELS, Scene

sys.path.insert(0, str(BUILD / "python"))
import echoroute  # noqa: E402


class Calls(Scene):
    def south_up(self, minute, dbz):
        steps = (np.arange(PIXELS) - PIXELS // 2) * PIXEL_DEG
        coordinates = {"lat": (self.centre[1] - steps)[::-1], "lon": self.centre[0] + steps,
                       "time": np.datetime64(NOON + timedelta(minutes=minute), "ns")}
        return xarray.DataArray(dbz[::-1], coordinates, ("lat", "lon"))

    def test_a_loop_over_south_up_arrays_gives_the_initiatives_of_cron(self):
        arrays, advice, seen = [], None, set()
        for minute in range(0, 100, 10):
            dbz = self.storm(east_nm=-55 + minute * 0.7, north_nm=6, radius_nm=10 + minute % 30 / 10)
            self.frame(minute, dbz)
            self.advise("radar", now=minute)
            arrays.append(self.south_up(minute, dbz))
            advice = echoroute.advise(self.folder / "airspace.toml", arrays[-3:], previous=advice, members=5)
            self.assertEqual(advice.advisory["initiatives"], self.json()["initiatives"], minute)
            seen |= {one["kind"] for one in advice.advisory["initiatives"]}
        self.assertLessEqual({"stop", "reroute"}, seen)

    def test_an_array_that_does_not_say_where_or_when_is_refused(self):
        array = self.south_up(0, self.storm())
        for words, bad in (("time", array.drop_vars("time")), ("where", array.drop_vars("lat")),
                           ("dBZ", array.assign_attrs(units="mm/h")),
                           ("rain", array.rename("precipitation_rate")),
                           ("Dataset", array.to_dataset(name="dbz")),
                           ("forecast", array.assign_coords(
                               forecast_reference_time=array.time.values - np.timedelta64(1, "h")))):
            with self.subTest(words), self.assertRaisesRegex(ValueError, f"^frames.*{words}"):
                echoroute.advise(self.folder / "airspace.toml", bad)

    def test_a_plan_from_a_dict_and_a_dataframe_is_the_commands(self):
        frames = self.storm_on_the_field(0, 10, 20)
        self.flights(first=30)
        self.plan(*frames, "--time-limit", "0")
        plan = echoroute.plan(tomllib.loads((self.folder / "airspace.toml").read_text()),
                              [self.folder / frame for frame in frames],
                              pandas.read_csv(self.folder / "flights.csv", parse_dates=["time", "takeoff"]),
                              radar="dbz", members=5)
        self.assertEqual([(row["id"], row["decision"], row["assigned"] or "") for row in plan.flights],
                         [(row["id"], row["decision"], row["assigned"]) for row in self.rows("out/plan.csv")])
        self.assertNotEqual({row["decision"] for row in plan.flights}, {"on_time"})

    def test_pictures_have_their_closed_forms(self):
        array = self.south_up(0, self.storm(north_nm=12))
        # The core reaches to 4 NM north of the line, and its margin to 1 NM, of a corridor of 5 each side.
        self.assertAlmostEqual(echoroute.min_cut(array, self.place(-30), self.place(30)), 6, delta=0.5)
        (storm,) = echoroute.contours(array, [50])["features"]
        self.assertAlmostEqual(storm["properties"]["area_km2"], np.pi * (8 * 1.852) ** 2, delta=20)
        frames = [echoroute.decode(self.folder / self.frame(minute, self.storm(minute / 2)), "dbz")
                  for minute in (0, 10, 20)]
        (later,) = echoroute.nowcast(frames, [20])
        self.assertAlmostEqual(
            np.nonzero(later.dbz >= 50)[1].mean(),
            np.nonzero(self.storm(20) >= 50)[1].mean(), delta=2)

    def test_each_solver_schedules_every_flight(self):
        for solver, fixture in ((echoroute.slots, "demo"), (echoroute.runways, "runways-72"),
                                (echoroute.flow, "flow-220"), (echoroute.recover, "recovery-215")):
            with self.subTest(fixture):
                flights = pandas.read_csv(FIXTURES / fixture / "flights.csv", comment="#", dtype=str)
                result = solver(FIXTURES / fixture / "airspace.toml", flights, time_limit=0.5)
                self.assertEqual({row["id"] for row in result.schedule}, set(flights.id))

    def test_ctrl_c_stops_a_long_call(self):
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        with self.assertRaises(KeyboardInterrupt):
            while True:
                echoroute.recover(FIXTURES / "recovery-215/airspace.toml",
                                  FIXTURES / "recovery-215/flights.csv", time_limit=3600)


if __name__ == "__main__":
    unittest.main()
