"""Advice keeps its word from run to run, and its log tells all of it."""

import itertools
import json
import random
import shutil
import subprocess
import time
import unittest

from program import PROGRAM
from scene import Scene, clock, minute_of

ORDERS = ("stop", "reroute")


class Replay(Scene):
    def wandering_storms(self, minutes):
        """A line that crosses the field, and a cell that comes and goes on the eastern route."""
        seeded = random.Random(5)
        for minute in minutes:
            line = self.storm(east_nm=-55 + minute * 0.7, north_nm=seeded.uniform(-2, 2),
                              radius_nm=seeded.uniform(9, 13))
            cell = self.storm(east_nm=40, north_nm=seeded.uniform(-9, 9), radius_nm=seeded.uniform(2, 7))
            self.frame(minute, line.clip(cell))

    def in_force_by_the_log(self, out="out"):
        in_force = {}
        for row in self.rows(f"{out}/log.csv"):
            self.assertEqual(row["id"] in in_force, row["event"] != "issued", row)
            in_force[row["id"]] = (row["kind"], row["routes"].split(), row["start"], row["until"])
            if row["event"] in ("cancelled", "expired"):
                del in_force[row["id"]]
        return in_force

    def in_force(self, out="out"):
        return {one["id"]: (one["kind"], one["routes"], one["start"], one["until"])
                for one in self.json(f"{out}/advisory.json")["initiatives"]}

    def test_the_log_alone_gives_what_is_in_force_and_no_orders_conflict(self):
        self.wandering_storms(range(0, 135, 5))
        before = {}
        for minute in range(5, 175, 5):
            self.advise("radar", now=minute, status=0 if minute <= 150 else 3)
            in_force = self.in_force()
            self.assertEqual(self.in_force_by_the_log(), in_force)
            for name, (_, _, start, until) in in_force.items():
                self.assertEqual((minute_of(start) % 5, minute_of(until) % 5), (0, 0))
                if name in before and minute_of(before[name][2]) < minute:
                    self.assertEqual(start, before[name][2])
            orders = [one for one in in_force.values() if one[0] in ORDERS]
            for a, b in itertools.combinations(orders, 2):
                if a[0] != b[0] and set(a[1]) & set(b[1]):
                    self.assertLessEqual(min(a[3], b[3]), max(a[2], b[2]), (a, b))
            before = in_force
        events = {row["event"] for row in self.rows("out/log.csv")}
        self.assertEqual(events, {"issued", "extended", "amended", "cancelled", "expired"})

    def test_a_killed_run_loses_no_event_and_repeats_none(self):
        minutes = range(0, 60, 5)
        self.wandering_storms(minutes)
        seeded = random.Random(1)
        for minute in minutes:
            began = time.monotonic()
            self.advise("radar", now=minute, out="whole")
            took = time.monotonic() - began
            run = subprocess.Popen([
                PROGRAM, "advise", "radar", "--members", "5", "--radar", "dbz", "--airspace", "airspace.toml",
                "--out", "out", "--now",
                clock(minute)
            ], cwd=self.folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            time.sleep(took * seeded.uniform(0.5, 1.05))
            run.kill()
            run.wait()
            self.advise("radar", now=minute)
        self.assertEqual(self.rows("out/log.csv"), self.rows("whole/log.csv"))

    def test_a_log_that_was_cut_at_any_byte_is_completed(self):
        self.wandering_storms([0])
        self.advise("radar", now=0)
        whole = (self.folder / "out/log.csv").read_bytes()
        self.assertGreater(len(self.rows("out/log.csv")), 1)
        for size in range(0, len(whole), 23):
            (self.folder / "out/log.csv").write_bytes(whole[:size])
            self.advise("radar", now=1)
            self.assertEqual((self.folder / "out/log.csv").read_bytes(), whole)

    def test_stale_radar_ends_no_stop_early(self):
        self.storm_on_the_field(0, 5)
        self.advise("radar", now=5)
        stops = {name: one for name, one in self.in_force().items() if one[0] == "stop"}
        self.advise("radar", now=40, status=3)
        self.assertTrue(stops)
        self.assertEqual({name: self.in_force()[name] for name in stops}, stops)

    def test_a_wider_stop_that_ends_sooner_takes_no_unseen_route(self):
        self.frame(0, self.storm(-35, radius_nm=30))
        self.advise("radar", now=0)
        issue = self.json("out/issue.json")
        [west] = [one for one in issue["initiatives"] if one["kind"] == "stop"]
        west["until"] = clock(60)
        issue["initiatives"].append(west | {"id": "XKAN-99", "routes": ["WEST1", "EAST1"],
                                            "start": clock(15), "until": clock(35)})
        self.write("out/issue.json", json.dumps(issue))
        for now in (25, 40):
            self.advise("radar", now=now, status=3)
        self.assertEqual([(one["id"], one["until"]) for one in self.json()["initiatives"]
                          if one["kind"] == "stop"], [(west["id"], clock(60))])

    def test_previous_carries_advice_on_as_cron_does(self):
        self.wandering_storms(range(0, 40, 5))
        pictures = sorted(f"radar/{file.name}" for file in (self.folder / "radar").iterdir())
        for count in range(1, len(pictures) + 1):
            shutil.rmtree(self.folder / "feed", ignore_errors=True)
            (self.folder / "feed").mkdir()
            shutil.copy(self.folder / pictures[count - 1], self.folder / "feed")
            self.advise("feed", now=5 * (count - 1))
            self.advise(pictures[count - 1], *(["--previous", "named"] if count > 1 else []), out="named")
            self.assertEqual(self.in_force("named"), self.in_force())


if __name__ == "__main__":
    unittest.main()
