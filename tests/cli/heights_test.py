"""Tracks, restricted areas and storms have heights, and routes need no airport."""

import json
import tomllib
import unittest

import numpy as np
import xarray
from osgeo import gdal

from scene import DRY, SAMPLES, Scene, clock, minute_of, needs_samples, table
from schema_test import faults


class Heights(Scene):
    def area_on_the_western_route(self, **keys):
        """It lies 30 to 40 NM out, where a descent of 3 degrees is between 9,500 and 12,800 ft."""
        corners = [self.place(*corner) for corner in ((-40, -3), (-30, -3), (-30, 3), (-40, 3))]
        self.airspace(table("restricted", id="R1", boundary=corners, **keys))

    def action(self, *more):
        self.advise(self.frame(0, self.dry()), *more)
        return self.json()["routes"][0]["advice"]["action"]

    def test_a_track_descends_at_three_degrees(self):
        self.advise(self.frame(0, self.dry()))
        leg = self.json()["routes"][0]["legs"][0]
        feet_per_nm = 6076 * np.tan(np.radians(3))
        self.assertAlmostEqual(leg["ceiling_ft"], 60 * feet_per_nm, delta=200)
        self.assertAlmostEqual(leg["floor_ft"], 12 * feet_per_nm, delta=200)

    def test_an_area_bars_a_procedure_only_while_active_and_at_its_heights(self):
        for keys, is_barred in (({}, False), ({"active": True}, True), ({"active": True, "ceiling_ft":
                                                                         3000}, False),
                                ({"active": True, "floor_ft": 25000}, False)):
            with self.subTest(keys):
                self.area_on_the_western_route(**keys)
                self.assertEqual(self.action() != "keep", is_barred)

    def test_the_operations_file_activates_an_area(self):
        self.area_on_the_western_route()
        for start, is_barred in ((-10, True), (300, False)):
            self.write("ops.toml", table("restricted", id="R1", start=clock(start), end=clock(start + 60)))
            self.assertEqual(self.action("--operations", "ops.toml") != "keep", is_barred)

    def test_a_plan_keeps_out_of_an_area_for_as_long_as_it_is_active(self):
        self.area_on_the_western_route()
        frames = [self.frame(minute, self.storm(minute / 5, 70)) for minute in (-20, -10, 0)]
        self.flights(count=3, first=200, apart=10)
        for start in (0, 45, 150):
            with self.subTest(start):
                self.write("ops.toml", table("restricted", id="R1", start=clock(start), end=clock(240)))
                said = self.plan(*frames, "--operations", "ops.toml", "--time-limit", "0")
                self.assertNotIn("storms forecast", said)
                for flight in self.rows("out/plan.csv"):
                    self.assertTrue(float(flight["extra_min"]) > 0 or flight["entry"] >= clock(240), flight)
                if start == 0:
                    self.assertEqual(self.json()["initiatives"][0]["until"], clock(60))
                else:
                    self.assertIn("R1 will bar WEST1", self.json()["notes"][-1])


class EnRoute(Scene):
    def setUp(self):
        super().setUp()
        fixes = "".join("{} = {{ lon = {}, lat = {} }}\n".format(name, *self.place(east))
                        for name, east in (("WESTY", -85), ("EASTY", 85)))
        routes = [
            table("routes", id=f"FL{level}", kind="enroute", fixes=["WESTY", "EASTY"],
                  altitude_ft=100 * level) for level in (250, 370)
        ]
        box = [self.place(*corner) for corner in ((-50, -50), (50, -50), (50, 50), (-50, 50))]
        sector = table("sectors", id="MIDDLE", capacity_per_hour=40, boundary=box)
        self.write("airspace.toml", 'name = "Synthetic"\n[fixes]\n' + fixes + "".join(routes) + sector)

    def tops(self, km, minute=0, name="tops.nc"):
        return self.netcdf(name, [minute], [np.where(self.storm() > 0, km, 0)], "echo_top", units="km")

    def test_a_sector_and_a_detour_have_their_closed_forms(self):
        self.advise(self.frame(0, self.storm()))
        advisory = self.json()
        self.assertEqual(faults("advisory", advisory), [])
        self.assertEqual(faults("advisory-geojson", self.json("out/advisory.geojson")), [])
        # A core of 8 NM with a margin of 10 takes 36 NM of the sector's 100.
        self.assertAlmostEqual(advisory["sectors"][0]["min_cut_nm"], 64, delta=1.5)
        self.assertAlmostEqual(advisory["sectors"][0]["share_left"], 0.64, delta=0.015)
        (rate, ) = [
            row["rate_per_hour"] for row in self.rows("out/capacity.csv") if row["resource"] == "MIDDLE"
        ]
        self.assertAlmostEqual(float(rate), 40 * 0.64, delta=0.6)
        tangents_and_arc = 2 * (np.sqrt(85**2 - 18**2) + 18 * np.arcsin(18 / 85))
        detour = advisory["routes"][0]["advice"]
        self.assertEqual(detour["action"], "detour")
        self.assertTrue(tangents_and_arc < detour["length_nm"] < tangents_and_arc + 4, detour["length_nm"])

    def test_a_flight_well_above_the_tops_is_not_blocked(self):
        self.advise(self.frame(0, self.storm()), "--tops", self.tops(9))
        self.assertEqual(self.statuses(), {"FL250": "blocked", "FL370": "clear"})
        # 10 km is 32,800 ft, which leaves under 5,000.
        self.advise(self.frame(0, self.storm()), "--tops", self.tops(10))
        self.assertEqual(self.statuses()["FL370"], "blocked")

    def test_tops_that_are_old_missing_or_not_observed_open_nothing(self):
        for km, minute in ((9, -30), (0, 0), (np.nan, 0), (0.009, 0)):
            with self.subTest(km=km, minute=minute):
                self.advise(self.frame(0, self.storm()), "--tops", self.tops(km, minute))
                self.assertEqual(set(self.statuses().values()), {"blocked"})

    def test_forecast_tops_are_refused(self):
        tops = self.netcdf("model.nc", [0], [np.where(self.storm() > 0, 6, 0)], "echo_top", run=-180,
                           units="km")
        self.assertIn("is a forecast", self.advise(self.frame(0, self.storm()), "--tops", tops, status=1))

    def imported(self, properties, shape, coordinates):
        self.write("one.geojson", json.dumps({"type": "Feature", "properties": properties,
                                              "geometry": {"type": shape, "coordinates": coordinates}}))
        self.echoroute("import", "one.geojson", "-o", "airspace.toml")
        return tomllib.loads((self.folder / "airspace.toml").read_text())

    def test_a_lone_restricted_area_is_imported_with_its_heights_as_people_write_them(self):
        said = {"name": "R-1A", "floor_ft": "5,000", "ceiling_ft": "FL180", "active": True}
        [area] = self.imported(said, "Polygon", [[[0, 0], [1, 0], [1, 1], [0, 0]]])["restricted"]
        self.assertEqual((area["floor_ft"], area["ceiling_ft"], area["active"]), (5000, 18000, True))

    def test_a_route_past_the_pole_is_judged(self):
        self.imported({"name": "POLAR"}, "LineString", [[-80, 75], [120, 75]])
        lats, lons = np.arange(70.05, 90, 0.1), np.arange(-179.8, 180, 0.4)
        dbz = np.where((abs(lats - 80) < 1)[:, None] & (abs(lons + 83) < 10), 55.0, DRY)
        axes = {"lat": ("lat", lats, {"units": "degrees_north"}),
                "lon": ("lon", lons, {"units": "degrees_east"})}
        cap = xarray.DataArray(dbz, axes, ("lat", "lon"), "reflectivity", {"units": "dBZ"})
        cap.to_netcdf(self.folder / "cap.nc")
        self.advise("cap.nc", "--time", clock(0))
        self.assertEqual(self.statuses(), {"POLAR": "blocked"})

    def test_of_two_tops_the_higher_counts(self):
        files = self.tops(5, name="low.nc"), self.tops(14, name="high.nc")
        for given in (files, files[::-1]):
            self.advise(self.frame(0, self.storm()), "--tops", *given)
            self.assertEqual(self.statuses()["FL370"], "blocked")

    def test_a_route_that_is_partly_shown_is_not_called_unseen(self):
        text = (self.folder / "airspace.toml").read_text()
        self.write("airspace.toml", text.replace(str(self.place(85)[0]), "-85"))
        said = self.advise(self.frame(0, self.dry()), status=3)
        self.assertEqual(set(self.statuses().values()), {"unknown"})
        self.assertNotIn("none of", said)

    def test_tops_and_radar_are_not_taken_for_each_other(self):
        radar = self.netcdf("dbz.nc", [0], [self.storm()])
        self.assertIn("echo top", self.advise(self.frame(0, self.storm()), "--tops", radar, status=1))
        said = self.echoroute("advise", self.tops(9), "--airspace", "airspace.toml", "--out", "out", status=1)
        self.assertIn("--tops", said)

    def test_a_storm_that_outlasts_the_forecast_does_not_reopen_the_route(self):
        self.advise(*(self.frame(minute, self.storm(60, minute / 20)) for minute in (0, 10, 20)))
        self.assertEqual({step["status"] for step in self.json()["routes"][0]["timeline"]}, {"blocked"})


@needs_samples
class TheEveningOf18May(Scene):
    def frames(self):
        return sorted((SAMPLES / "faa_2026-05-18").glob("*.gz"))

    def test_our_tracks_are_clear_and_no_longer_than_the_faas(self):
        required = json.loads((SAMPLES / "faa_2026-05-18/reroutes.geojson").read_text())
        for number, one in enumerate(required["features"]):
            one["properties"]["name"] = f"PAIR{number}"
            del one["geometry"]["coordinates"][1:-1]
        sectors = SAMPLES / "sectors/us_sectors_low.geojson"
        self.echoroute("import", self.write("ends.geojson", json.dumps(required)), sectors, "-o",
                       "pairs.toml")
        self.echoroute("advise", self.frames()[0], "--airspace", "pairs.toml", "--out", "out")
        picture = gdal.Open(f"/vsigzip/{self.frames()[0]}")
        dbz, (west, step, _, north, _, _) = picture.ReadAsArray(), picture.GetGeoTransform()
        good = 0
        for theirs, ours in zip(required["features"], self.json()["routes"]):
            track = np.array(ours["advice"]["track"])
            if len(track) == 0:
                continue
            lons, lats = np.concatenate(np.linspace(track[:-1], track[1:], 500)).T
            met = dbz[((north - lats) / step).astype(int), ((lons - west) % 360 / step).astype(int)]
            good += met.max() < 40 and ours["advice"]["length_nm"] <= theirs["properties"]["nm"] + 5
        self.assertGreaterEqual(good, 11)
        statuses = {sector["id"]: sector["status"] for sector in self.json()["sectors"]}
        self.assertEqual((statuses["ZOB04"], statuses["ZHN86"]), ("blocked", "unknown"))

    def test_ohare_stops_its_eastern_origins_and_not_minneapolis(self):
        self.echoroute("import", SAMPLES / "procedures/openscope/kord.json", "-o", "kord.toml")
        self.write("kord.toml", (self.folder / "kord.toml").read_text() + "\n[settings]\nen_route_nm = 400\n")
        origins = {"KLGA": "01:20", "KCLE": "00:17", "KMSP": "00:24"}
        self.write("flights.csv", "id,airport,kind,origin,takeoff,time\n" + "".join(
            f"{origin},KORD,arrival,{origin},2026-05-18T23:15Z,2026-05-19T{lands}Z\n"
            for origin, lands in origins.items()))
        self.echoroute("plan", *self.frames(), "--airspace", "kord.toml", "--flights", "flights.csv",
                       "--time-limit", "0", "--out", "out")
        self.assertEqual(faults("advisory", self.json()), [])
        (stop,) = [one for one in self.json()["initiatives"] if one["kind"] == "stop"]
        self.assertEqual(stop["origins"], ["KCLE", "KLGA"])
        for flight in self.rows("out/plan.csv"):
            waits = minute_of(flight["takeoff"]) >= minute_of(stop["until"])
            self.assertEqual(waits, flight["id"] != "KMSP", flight)


if __name__ == "__main__":
    unittest.main()
