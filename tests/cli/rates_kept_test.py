"""Every solver keeps every rate that it is given."""

import unittest

from scene import Scene, clock, minute_of, table


def busiest_hour(rows):
    times = [minute_of(row["assigned"]) for row in rows if row["assigned"]]
    return max(sum(0 <= other - time < 60 for other in times) for time in times)


class Rates(Scene):
    def setUp(self):
        super().setUp()
        self.flights(count=14, apart=2)

    def solve(self, command, *rates):
        self.write("capacity.csv", "resource,kind,start,end,scenario,probability,rate_per_hour\n" + "".join(
            f"{resource},{clock(0)},{clock(until)},{rest}\n" for resource, until, rest in rates))
        self.echoroute(command, "--airspace", "airspace.toml", "--flights", "flights.csv", "--out", "out",
                       "--time-limit", "2", *(["--capacity", "capacity.csv"] if rates else []))
        return self.rows("out/schedule.csv")

    def test_slots_and_the_plan_count_sectors(self):
        corners = [self.place(*corner) for corner in ((-50, -20), (-20, -20), (-20, 20), (-50, 20))]
        self.airspace(table("sectors", id="WEST", capacity_per_hour=8, boundary=corners))
        self.assertIn(busiest_hour(self.solve("slots")), (8, 9))
        self.plan(self.frame(0, self.dry()), "--time-limit", "1", out="plan")
        self.assertIn(busiest_hour(self.rows("plan/plan.csv")), (8, 9))

    def test_solvers_count_the_sectors_of_a_path_between_airports(self):
        paths = (table("paths", id=name, to="XKAN", sectors=sectors, minutes=minutes, **{"from": "XFAR"})
                 for name, sectors, minutes in (("SHORT", ["A", "B"], [10, 20]), ("LONG", ["B"], [50])))
        self.airspace(table("airports", id="XFAR", lon=-102.0, lat=38.0) + table("sectors", id="A")
                      + table("sectors", id="B") + "".join(paths))
        self.write("flights.csv", "id,airport,kind,time,origin,path\n"
                   f"F1,XKAN,arrival,{clock(60)},XFAR,\nF2,XKAN,arrival,{clock(60)},XFAR,LONG\n")
        # The first may enter A when it opens, half an hour before it lands. The second goes round it.
        for command in ("slots", "recover"):
            flights = self.solve(command, ("A,sector", 70, "1,1,0"))
            self.assertEqual([minute_of(flight["assigned"]) for flight in flights], [100, 60], command)

    def join_to_xfar(self):
        """By a path that spends ten minutes in sector A, 110 NM west of the field, and then twenty in B."""
        corners = [self.place(*corner) for corner in ((-120, -8), (-100, -8), (-100, 8), (-120, 8))]
        lon, lat = self.place(-120)
        self.airspace(table("airports", id="XFAR", lon=lon, lat=lat)
                      + table("sectors", id="A", capacity_per_hour=6, boundary=corners)
                      + table("sectors", id="B")
                      + table("paths", id="P", to="XKAN", sectors=["A", "B"], minutes=[10, 20],
                              **{"from": "XFAR"}))

    def plan_from_xfar(self, radar, *landings, flying_min=40):
        self.write("flights.csv", "id,airport,kind,time,origin,route,takeoff\n" + "".join(
            f"F{i},XKAN,arrival,{clock(lands)},XFAR,WEST1,{clock(lands - flying_min)}\n"
            for i, lands in enumerate(landings)))
        self.plan(self.frame(0, radar), "--time-limit", "0.2", out="plan")
        return self.rows("plan/plan.csv")

    def test_the_plan_counts_the_sectors_of_a_path(self):
        self.join_to_xfar()
        self.assertIn(busiest_hour(self.plan_from_xfar(self.dry(), *range(60, 80, 2))), (6, 7))

    def test_flights_in_the_air_fill_a_sector_of_their_path_but_do_not_wait_for_it(self):
        self.join_to_xfar()
        in_air, on_ground = self.plan_from_xfar(self.dry(), 36, 42), self.plan_from_xfar(self.dry(), 42)
        self.assertEqual([row["decision"] for row in in_air + on_ground], ["on_time", "delay", "on_time"])
        crowd = self.plan_from_xfar(self.dry(), 33, 36, 39)
        self.assertEqual({row["decision"] for row in crowd}, {"on_time"})

    def test_a_flight_with_both_ends_listed_counts_once_on_its_path(self):
        self.join_to_xfar()
        self.write("flights.csv", "id,airport,kind,time,origin,destination,aircraft\n" + "".join(
            f"D{i},XFAR,departure,{clock(10 * i)},,XKAN,N{i}\n"
            f"A{i},XKAN,arrival,{clock(10 * i + 30)},XFAR,,N{i}\n"
            for i in range(8)))
        for command in ("slots", "recover"):
            self.assertEqual({float(row["delay_s"]) for row in self.solve(command)}, {0}, command)

    def test_warnings_name_the_flights_that_cross_a_sector_when_it_is_unknown_or_after_the_table(self):
        self.join_to_xfar()
        self.write("flights.csv", "id,airport,kind,time,origin,route\n"
                   f"NEAR,XKAN,arrival,{clock(100)},,EAST1\nFAR,XKAN,arrival,{clock(145)},XFAR,WEST1\n")
        # FAR enters A at minute 115.
        for words, until, rate, status in (("may rest on that", 100, ",unknown", 3),
                                           ("the hour that follows", 60, "3,impacted", 0)):
            self.write("capacity.csv", "resource,kind,start,end,rate_per_hour,status\n"
                       f"A,sector,{clock(0)},{clock(until)},{rate}\n")
            said = self.echoroute("slots", "--airspace", "airspace.toml", "--flights", "flights.csv",
                                  "--capacity", "capacity.csv", "--out", "out", status=status)
            self.assertRegex(said, words + ": FAR.\n")

    def test_runways_follows_a_reduced_rate(self):
        self.airspace(table("runways", id="09", airport="XKAN", mode="arrival"))
        self.assertEqual(busiest_hour(self.solve("runways")), 14)
        for resource in ("XKAN,arrivals", "WEST1,route"):
            self.assertIn(busiest_hour(self.solve("runways", (resource, 300, "1,1,8"))), (8, 9), resource)

    def test_a_wait_for_the_runway_carries_no_flight_into_a_closed_route(self):
        # Heavies land 96 s apart, so the queue of a minute's spacing outlasts the route.
        self.airspace(table("runways", id="09", airport="XKAN", mode="arrival"))
        self.write("flights.csv", "id,airport,kind,time,route,wake\n" + "".join(
            f"F{i},XKAN,arrival,{clock(60 + i)},WEST1,heavy\n" for i in range(10)))
        self.write("capacity.csv", "resource,kind,start,end,rate_per_hour\n"
                   f"WEST1,route,{clock(0)},{clock(70)},120\nXKAN,arrivals,{clock(0)},{clock(70)},120\n"
                   f"WEST1,route,{clock(70)},{clock(80)},0\nWEST1,route,{clock(80)},{clock(300)},120\n"
                   f"XKAN,arrivals,{clock(70)},{clock(300)},120\n")
        files = "--airspace", "airspace.toml", "--flights", "flights.csv"
        self.echoroute("runways", *files, "--capacity", "capacity.csv", "--out", "out")
        landings = [minute_of(row["assigned"]) for row in self.rows("out/schedule.csv")]
        self.assertEqual([minute for minute in landings if 70 <= minute < 80], [])
        self.echoroute("check", *files, "--capacity", "capacity.csv", "--schedule", "out/schedule.csv")
        summary = self.json("out/summary.json")
        self.assertEqual(summary["status"], "feasible")
        self.assertLess(summary["bound"], summary["objective"])

        self.echoroute("runways", *files, "--out", "dry")
        broken = self.echoroute("check", *files, "--capacity", "capacity.csv",
                                "--schedule", "dry/schedule.csv", status=4)
        self.assertIn("rate: route WEST1", broken)

    def test_flow_takes_a_place_for_shut_when_it_is_closed_at_confidence(self):
        flights = self.solve("flow", ("XKAN,arrivals", 100, "1,0.4,0"), ("XKAN,arrivals", 100, "2,0.6,40"))
        self.assertGreaterEqual(min(minute_of(flight["assigned"]) for flight in flights), 100)


if __name__ == "__main__":
    unittest.main()
