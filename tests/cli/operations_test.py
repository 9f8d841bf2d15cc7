"""What the people on duty say outranks the model, in the advisory, the capacities, the log and the plan."""

import unittest

from scene import Scene, clock, minute_of, table


def timed(name, start, end, **keys):
    return table(name, **keys) + f"start = {clock(start)}\nend = {clock(end)}\n"


class Operations(Scene):
    def obey(self, text, command="advise", **more):
        self.write("ops.toml", text)
        return getattr(self, command)("radar", "--operations", "ops.toml", **more)

    def initiatives(self, kind):
        return [one for one in self.json()["initiatives"] if one["kind"] == kind]

    def rate(self, resource, minute):
        return max(
            float(row["rate_per_hour"]) for row in self.rows("out/capacity.csv")
            if row["resource"] == resource and minute_of(row["start"]) <= minute < minute_of(row["end"]))

    def test_an_order_to_stop_reaches_every_file(self):
        self.frame(0, self.dry())
        self.flights(count=3, first=30, airborne_min=20)
        self.obey(timed("orders", 5, 45, action="stop", routes=["WEST1"], by="TMU", reason="=pilots refuse"),
                  "plan", now=0)
        [stop] = self.initiatives("stop")
        self.assertEqual((stop["routes"], stop["start"], stop["until"]), (["WEST1"], clock(5), clock(45)))
        self.assertEqual([self.rate("WEST1", minute) > 0 for minute in (0, 5, 40, 45)],
                         [True, False, False, True])
        self.assertGreater(self.rate("EAST1", 20), 0)
        self.assertEqual([(row["by"], row["reason"]) for row in self.rows("out/log.csv")],
                         [("TMU", "'=pilots refuse")])
        self.assertGreaterEqual(min(minute_of(row["entry"]) for row in self.rows("out/plan.csv")), 45)

    def test_a_bad_file_names_its_line_and_ends_nothing(self):
        self.frame(0, self.dry())
        order = timed("orders", 0, 60, action="stop", airport="XKAN", gate="west")
        self.obey(order, now=0)
        self.frame(5, self.dry())
        said = self.obey(order + timed("orders", 0, 60, action="stop", routes=["WEST2"]), now=5, status=1)
        self.assertRegex(said, r'ops.toml:9: .*Did you mean "WEST1"')
        self.assertEqual([one["routes"] for one in self.initiatives("stop")], [["WEST1"]])
        self.assertIn("cancelled", self.obey("", now=6))

    def test_advice_and_the_other_orders_outlive_the_renaming_of_an_ordered_route(self):
        self.frame(0, self.dry())
        order = timed("orders", 0, 60, action="stop", routes=["WEST1", "EAST1"])
        self.obey(order, now=0)
        self.write("airspace.toml", (self.folder / "airspace.toml").read_text().replace("WEST1", "WEST2"))
        self.frame(5, self.dry())
        self.assertIn('Did you mean "WEST2"', self.obey(order, now=5, status=1))
        self.assertEqual((self.json()["number"], [one["routes"] for one in self.initiatives("stop")]),
                         (2, [["EAST1"]]))

    def test_an_order_on_a_procedure_covers_its_transitions(self):
        self.airspace(table("routes", id="WEST1.NORTH", airport="XKAN", kind="arrival",
                            fixes=["NORTH", "WINNR"]), fixes={"NORTH": (-50, 30)})
        self.frame(0, self.dry())
        self.obey(timed("orders", 0, 60, action="stop", routes=["WEST1"]), now=0)
        self.assertEqual([one["routes"] for one in self.initiatives("stop")], [["WEST1", "WEST1.NORTH"]])

    def test_an_order_that_is_put_off_after_its_start_is_a_new_one(self):
        self.frame(0, self.dry())
        self.obey(timed("orders", 0, 90, action="stop", routes=["WEST1"]), now=0)
        self.obey(timed("orders", 40, 90, action="stop", routes=["WEST1"]), now=6)
        self.assertEqual([one["start"] for one in self.initiatives("stop")], [clock(40)])
        self.assertGreater(self.rate("WEST1", 10), 0)
        self.assertIn("an ordered stop is to come", self.initiatives("reopen")[0]["text"])
        self.assertRegex((self.folder / "out/advisory.txt").read_text(), "WEST1.*stop at 1240Z")

    def test_a_transfer_ends_when_its_other_route_is_to_stop(self):
        self.airspace(table("routes", id="WEST2", airport="XKAN", kind="arrival", fixes=["NORTH", "WINNR"]),
                      fixes={"NORTH": (-55, 22)})
        self.frame(0, self.storm(east_nm=-60, north_nm=-4, radius_nm=14))
        self.obey(timed("orders", 15, 90, action="stop", routes=["WEST2"]), now=0)
        [transfer] = self.initiatives("reroute")
        self.assertIn("onto WEST2", transfer["text"])
        self.assertEqual(transfer["until"], clock(15))

    def test_a_stated_rate_is_announced_ahead(self):
        self.frame(0, self.dry())
        self.obey(timed("rates", 60, 90, resource="XKAN", kind="arrivals", rate_per_hour=10), now=0)
        self.assertIn(f"XKAN takes at most 10 arrivals an hour from {clock(60)} until {clock(90)}.",
                      self.json()["notes"])
        self.obey(timed("rates", 60, 90, resource="XKAN", kind="arrivals", rate_per_hour=0), now=1)
        self.assertEqual([one["routes"] for one in self.initiatives("stop")], [["WEST1", "EAST1"]])

    def test_a_release_lifts_our_stop_and_leaves_a_caution(self):
        self.storm_on_the_field(0)
        self.advise("radar", now=0)
        self.obey(timed("orders", 0, 30, action="release", routes=["EAST1"], by="TMU"), now=1)
        self.assertEqual([one["routes"] for one in self.initiatives("stop") if one["start"] <= clock(1)],
                         [["WEST1"]])
        self.assertEqual([one["routes"] for one in self.initiatives("caution")], [["EAST1"]])
        self.assertGreater(self.rate("EAST1", 5), 0)

    def test_a_stated_rate_caps_the_airport(self):
        self.frame(0, self.dry())
        self.obey(timed("rates", 0, 40, resource="XKAN", kind="arrivals", rate_per_hour=10), now=0)
        self.assertEqual((self.rate("XKAN", 20), self.rate("XKAN", 40)), (10, 40))
        self.assertEqual([one["accepted_per_hour"] for one in self.initiatives("in_trail")], [10])

    def test_each_closed_runway_takes_its_share(self):
        self.airspace(table("runways", id="09L", airport="XKAN") + table("runways", id="09R", airport="XKAN"))
        self.frame(0, self.dry())
        self.obey(timed("closures", 10, 30, airport="XKAN", runway="09L"), now=0)
        self.assertEqual([self.rate("XKAN", minute) for minute in (0, 10, 30)], [40, 20, 40])


class RunwayDirections(Scene):
    def setUp(self):
        super().setUp()
        more = ""
        for direction, north_nm in (("18", 1), ("36", -1)):
            lon, lat = self.place(0, north_nm)
            more += table("runways", id=direction, airport="XKAN", lon=lon, lat=lat,
                          heading_deg=10 * int(direction), runway_direction=direction)
        self.airspace(more + table("routes", id="SOUTH1", airport="XKAN", kind="arrival", fixes=["SOUTH"],
                                   runway_direction="36"), fixes={"SOUTH": (0, -50)})
        text = (self.folder / "airspace.toml").read_text()
        self.write("airspace.toml", text.replace("[[airports]]\n", '[[airports]]\nrunway_direction = "18"\n'))

    def in_use(self):
        advisory = self.json()
        return advisory["airports"][0]["runway_direction"], "SOUTH1" in {
            route["id"]
            for route in advisory["routes"]
        }

    def test_the_wind_turns_the_runways_only_past_five_knots_of_tailwind(self):
        for minute, report, in_use in ((0, "36004KT", ("18", False)), (5, "36008KT 4000 TSRA", ("18", False)),
                                       (10, "36008KT", ("36", True)), (15, "18004KT", ("36", True))):
            self.frame(minute, self.dry())
            self.write("metar.txt", f"METAR XKAN 0412{minute:02}Z {report} Q1013\n")
            self.advise("radar", "--metar", "metar.txt", now=minute)
            self.assertEqual(self.in_use(), in_use)
        changes = [row["time"] for row in self.rows("out/log.csv") if row["event"] == "runways_changed"]
        self.assertEqual(changes, [clock(10)])

    def test_the_operations_file_outranks_the_wind(self):
        self.frame(0, self.dry())
        self.write("metar.txt", "XKAN 041200Z 18020KT\n")
        self.write("ops.toml", table("runways_in_use", airport="XKAN", direction="36"))
        self.advise("radar", "--metar", "metar.txt", "--operations", "ops.toml", now=0)
        self.assertEqual(self.in_use(), ("36", True))


class Flights(Scene):
    def table(self, *rows):
        self.write(
            "flights.csv", "id,airport,kind,time,route,takeoff,estimated,actual,status\n" +
            "".join(f"{name},XKAN,arrival,{clock(landing)},WEST1,{clock(takeoff)},{more}\n"
                    for name, takeoff, landing, more in rows))

    def planned(self):
        return {row["id"]: row for row in self.rows("out/plan.csv")}

    def test_a_diversion_is_a_risk_and_then_final_and_is_printed(self):
        self.storm_on_the_field(*range(0, 45, 5))
        self.table(("IN", -60, 30, ",,"))
        self.plan("radar", now=5)
        risk = self.planned()["IN"]
        self.assertEqual((risk["decision"], risk["final"]), ("divert", "no"))
        self.assertRegex(self.plan("radar", now=minute_of(risk["decide_by"])), r"(?m)^.*\bIN\b.*$")
        self.assertEqual(self.planned()["IN"]["final"], "yes")

    def test_the_table_says_what_happened(self):
        self.frame(10, self.dry())
        self.table(("LATE", 20, 60, f"{clock(80)},,"), ("DOWN", -60, 30, f",{clock(8)},"),
                   ("OFF", 30, 70, ",,cancelled"))
        self.plan("radar", now=10)
        self.assertEqual({name: (row["decision"], row["assigned"]) for name, row in self.planned().items()},
                         {"LATE": ("on_time", clock(80)), "DOWN": ("flown", clock(8)), "OFF": ("cancel", "")})

    def test_an_estimate_does_not_put_a_flight_back_on_the_ground(self):
        self.frame(0, self.dry())
        self.table(("IN", -10, 60, ",,"))
        self.plan("radar", now=0)
        self.table(("IN", -10, 60, f"{clock(100)},,"))
        for now in (1, 6):
            self.plan("radar", now=now)
            row = self.planned()["IN"]
            self.assertEqual((row["takeoff"], row["assigned"]), (clock(-10), clock(100)))
        self.table(("IN", 20, 60, f"{clock(100)},,"))
        self.plan("radar", now=7)
        self.assertGreater(minute_of(self.planned()["IN"]["takeoff"]), 7)

    def test_a_reinstated_flight_is_planned_from_now_and_only_that_word_reinstates(self):
        self.frame(0, self.dry())
        for now, status, decision in ((0, "cancled", "cancel"), (1, "", "cancel"),
                                      (2, "reinstated", "delay")):
            self.table(("OFF", -50, -20, f",,{status}"))
            self.plan("radar", now=now)
            self.assertEqual(self.planned()["OFF"]["decision"], decision)
        self.assertGreaterEqual(minute_of(self.planned()["OFF"]["takeoff"]), 2)

    def test_a_flight_of_the_next_day_does_not_inherit_a_final_decision(self):
        self.frame(0, self.dry())
        self.table(("A1", 400, 500, ",,cancelled"))
        self.plan("radar", now=0)
        self.table(("A1", 940, 1040, ",,"))
        self.plan("radar", now=1)
        self.assertEqual(self.planned()["A1"]["decision"], "on_time")

    def test_cron_runs_a_study_solver_only_when_asked(self):
        self.frame(0, self.dry())
        self.flights()
        self.plan("radar", now=0)
        self.assertEqual(self.json("out/plan.json")["solvers"], [])
        self.plan("radar", "--solver", "slots", now=0)
        self.assertTrue(self.rows("out/slots/schedule.csv"))


if __name__ == "__main__":
    unittest.main()
