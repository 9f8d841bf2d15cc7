"""Holds each JSON result to its schema in docs/schemas."""

import json
import unittest
from pathlib import Path
from typing import Any

from jsonschema import Draft202012Validator
from program import FIXTURES, SOURCE, Argument, demo_pictures, echoroute, plan_demo, scratch_folder, solve

RADAR = ["--radar", "iem-n0r"]
AIRSPACE = FIXTURES / "demo/airspace.toml"


def closed(schema: Any) -> Any:
    """The schemas allow further keys, for later versions. This version may write none that they omit."""
    if isinstance(schema, list):
        return [closed(item) for item in schema]
    if not isinstance(schema, dict):
        return schema
    describes_object = schema.get("type") in ("object", ["object", "null"]) and "properties" in schema
    return {key: closed(value) for key, value in schema.items()} | (
        {"additionalProperties": False} if describes_object else {}
    )


def faults(name: str, document: Any) -> list[str]:
    schema = json.loads((SOURCE / f"docs/schemas/{name}.schema.json").read_text())
    Draft202012Validator.check_schema(schema)
    errors = Draft202012Validator(closed(schema)).iter_errors(document)
    return [f"{name} {list(error.absolute_path)}: {error.message[:200]}" for error in errors][:5]


class Schemas(unittest.TestCase):
    def setUp(self) -> None:
        self.out = scratch_folder()

    def hold(self, name: str, file: Path) -> Any:
        document = json.loads(file.read_text())
        self.assertEqual(faults(name, document), [])
        return document

    def test_pictures(self) -> None:
        echoroute("contours", demo_pictures()[-1], *RADAR, "-o", self.out / "c.geojson")
        self.hold("contours", self.out / "c.geojson")
        echoroute("nowcast", *demo_pictures(), *RADAR, "--leads", "10", "--out", self.out)
        self.hold("nowcast", self.out / "nowcast.json")
        echoroute(
            "score", FIXTURES / "demo", *RADAR, "--leads", "10", "--airspace", AIRSPACE, "--out", self.out
        )
        self.hold("score", self.out / "score.json")

    def test_advisories(self) -> None:
        for pictures in (demo_pictures()[-1:], demo_pictures()):
            echoroute(
                "advise", *pictures, *RADAR, "--airspace", AIRSPACE, "--members", "3", "--out", self.out
            )
            advisory = self.hold("advisory", self.out / "advisory.json")
            self.hold("advisory-geojson", self.out / "advisory.geojson")
        advisory["routes"][0]["status"] = "fine"
        advisory["routes"][1]["surprise"] = 1
        del advisory["routes"][2]["legs"][0]["lanes"]
        self.assertEqual(len(faults("advisory", advisory)), 3)

    def test_unattended_runs(self) -> None:
        given: list[Argument] = [FIXTURES / "demo", *RADAR, "--airspace", AIRSPACE]
        echoroute("batch", *given, "--out", self.out / "batch")
        self.hold("batch", self.out / "batch/batch.json")
        echoroute("advise", *given, "--now", "2026-08-13T00:00Z", "--out", self.out / "cron", status=3)
        self.assertTrue(self.hold("advisory", self.out / "cron/advisory.json")["stale"])
        self.hold("advisory-geojson", self.out / "cron/advisory.geojson")

    def test_plan(self) -> None:
        plan_demo(self.out)
        self.hold("plan", self.out / "plan.json")

    def test_solvers(self) -> None:
        fixtures = {"slots": "demo", "runways": "runways-72", "flow": "flow-220", "recover": "recovery-215"}
        for command, fixture in fixtures.items():
            with self.subTest(command):
                solve(command, fixture, self.out)
                self.hold("summary", self.out / "summary.json")
        solve("slots", "demo", self.out, "--capacity-factor", "0.01", status=4)
        self.assertTrue(self.hold("summary", self.out / "summary.json")["unplaced"])


if __name__ == "__main__":
    unittest.main()
