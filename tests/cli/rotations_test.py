"""An aircraft's flights stay joined, whatever the table says of them from run to run."""

import random
import unittest

from scene import Scene, clock, minute_of, table

COLUMNS = "id,airport,kind,time,origin,destination,aircraft,takeoff,landing,estimated,actual,status"


def movement(name, airport, kind, minute, **more):
    other = {"XKAN": "XFAR", "XFAR": "XKAN"}[airport]
    return {"id": name, "airport": airport, "kind": kind, "time": minute, "aircraft": "N" + name[1:],
            "origin" if kind == "arrival" else "destination": other} | more


def hop(number, leaves):
    """Both ends of a flight of 40 minutes to XKAN."""
    return [movement(f"D{number}", "XFAR", "departure", leaves, landing=leaves + 40),
            movement(f"A{number}", "XKAN", "arrival", leaves + 40, takeoff=leaves)]


class Rotations(Scene):
    def setUp(self):
        super().setUp()
        lon, lat = self.place(-80, 60)
        self.airspace(table("airports", id="XFAR", lon=lon, lat=lat))
        self.frame(0, self.dry())

    def planned(self, flights, now=0, out="out"):
        def cell(value):
            return clock(value) if isinstance(value, int) else value

        lines = [",".join(cell(flight.get(key, "")) for key in COLUMNS.split(",")) for flight in flights]
        self.write("flights.csv", "\n".join([COLUMNS, *lines]))
        self.plan("radar", "--max-age-min", "600", now=now, out=out)
        return {row["id"]: minute_of(row["assigned"]) if row["assigned"] else None
                for row in self.rows(f"{out}/plan.csv")}

    def test_an_aircraft_turns_in_full_after_a_late_estimate(self):
        for estimated, leaves in ((65, 95), (80, 110)):
            flights = [movement("A1", "XKAN", "arrival", 30, estimated=estimated),
                       movement("D1", "XKAN", "departure", 70)]
            self.assertEqual(self.planned(flights, out=str(leaves)), {"A1": estimated, "D1": leaves})
            self.plan(self.frame(0, self.dry()), "--solver", "slots", out="study")
            self.assertEqual([minute_of(row["assigned"]) for row in self.rows("study/slots/schedule.csv")],
                             [estimated, leaves])

    def test_an_estimate_on_either_end_moves_both(self):
        for end, estimated in ((0, 42), (1, 82)):
            flights = hop(1, 20)
            flights[end]["estimated"] = estimated
            times = self.planned(flights, out=str(end))
            self.assertIn(times["D1"], (42, 45))
            self.assertEqual(times["A1"] - times["D1"], 40)

    def test_the_status_of_either_end_holds_for_both(self):
        for end in (0, 1):
            flights = hop(1, 60)
            for now, status, times in ((0, "cancelled", (None, None)), (1, "reinstated", (60, 100))):
                flights[end]["status"] = status
                self.assertEqual(tuple(self.planned(flights, now, out=str(end)).values()), times)

    def test_no_edit_parts_a_flight_from_its_take_off(self):
        for seed in range(4):
            rng = random.Random(seed)
            flights = [flight for number in range(6) for flight in hop(number, rng.randrange(5, 70))]
            for now in range(0, 100, 11):
                for flight in rng.sample(flights, 3):
                    flight["estimated"] = flight["time"] + rng.randrange(-10, 40)
                rng.choice(flights)["status"] = rng.choice(["cancelled", "reinstated", ""])
                times = self.planned(flights, now, out=str(seed))
                for number in range(6):
                    if (lands := times[f"A{number}"]) is not None and lands >= now:
                        self.assertGreaterEqual(lands - times[f"D{number}"], 40, (seed, now, number))

    def test_clock_times_cross_midnight_and_a_date_may_be_its_midnight(self):
        self.write("flights.csv", "id,airport,kind,date,time,takeoff,estimated\n"
                   "D1,XKAN,departure,2025-07-04 00:00:00,23:50,,00:20\n"
                   "A2,XKAN,arrival,2025-07-05,00:05,22:30,23:59\n")
        self.plan("radar", "--time-zone", "UTC", now=0)
        self.assertEqual([(row["planned"], row["takeoff"]) for row in self.rows("out/plan.csv")],
                         [("2025-07-05T00:20:00Z", ""), ("2025-07-04T23:59:00Z", "2025-07-04T22:24:00Z")])


if __name__ == "__main__":
    unittest.main()
