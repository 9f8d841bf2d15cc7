#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "echoroute/pipeline/io/tables/schedule_file.hpp"
#include "support/program.hpp"
#include "support/synthetic_storm.hpp"

namespace echoroute::test {
namespace {

TEST_CASE("the demo's plan leads its text, and it and every alternative pass check", "[plan]") {
  const Scratch folder;
  const std::string demo = source_path("fixtures/demo/");
  const std::string out = folder / "out";
  REQUIRE(run({"plan", demo + "synthetic_202608120550.png", demo + "synthetic_202608120600.png", "--radar",
               "iem-n0r", "--airspace", demo + "airspace.toml", "--members", "4", "--flights",
               demo + "flights.csv", "--time-limit", "1", "--out", out})
              .status == 0);
  CHECK_THAT(read_file(out + "/plan.txt"), Catch::StartsWith("PLAN"));
  const nlohmann::json plan = nlohmann::json::parse(read_file(out + "/plan.json"));
  CHECK(plan["rerouting"]["detoured"] > 0);
  CHECK(plan["plan"]["weather_delay_min"] > 0);

  REQUIRE(plan["solvers"].size() == 4);
  const auto passes = [&](const std::string& schedule, const std::string& flights) {
    const Run checked = run({"check", "--airspace", demo + "airspace.toml", "--flights", flights,
                             "--capacity", out + "/capacity.csv", "--schedule", out + "/" + schedule});
    UNSCOPED_INFO(schedule << checked.out << checked.err);
    return checked.status == 0;
  };
  CHECK(passes("plan.csv", demo + "flights.csv"));
  CHECK(passes("runways/schedule.csv", out + "/runways/slotted_flights.csv"));
  for (const std::string solver : {"slots", "flow", "recover"})
    CHECK(passes(solver + "/schedule.csv", out + "/advised_flights.csv"));
}

/// One departure, due at minute 5, from an airport at the middle of the synthetic pictures.
class HeldDeparture {
 public:
  HeldDeparture() {
    scratch.write("airspace.toml",
                  "fixes = { NEAR = { lat = 0.01, lon = 0 }, NORTH = { lat = 0.5, lon = 0 } }\nairports = [{ "
                  "id = 'X', lat = 0, lon = 0, "
                  "departures_per_hour = 30 }]\n"
                  "routes = [{ id = 'UP', airport = 'X', kind = 'departure', fixes = ['NEAR', 'NORTH'] }]");
    scratch.write("flights.csv", "id,airport,kind,time,route\nD,X,departure," +
                                     pipeline::format_time(SyntheticStorm::time_at(5)) + ",UP\n");
  }

  std::string picture(int minute, double storm_lon) const {
    return scratch.write(
        "radar/" + SyntheticStorm::name_at(minute),
        SyntheticStorm{.start = {storm_lon, 0}, .east_deg_per_min = 0, .radius_deg = 0.04}.tiff_at(minute));
  }
  Run plan_at(int minute, const std::string& pictures, std::vector<std::string> words = {}) const {
    words.insert(words.begin(),
                 {"plan", pictures, "--radar", "dbz", "--airspace", scratch / "airspace.toml", "--flights",
                  scratch / "flights.csv", "--members", "2", "--out", scratch / "out", "--now",
                  pipeline::format_time(SyntheticStorm::time_at(minute))});
    return run(words);
  }
  [[nodiscard]] long leaves_at() const {
    return (pipeline::read_plan(scratch / "out/plan.csv").at(0).assigned.value() -
            SyntheticStorm::time_at(0)) /
           std::chrono::minutes(1);
  }

  Scratch scratch;
};

TEST_CASE_METHOD(HeldDeparture, "a plan carries on from the one that it is given", "[plan]") {
  REQUIRE(plan_at(0, picture(0, 0)).status == 0);
  CHECK(leaves_at() == 65);
  REQUIRE(plan_at(20, picture(20, -0.7), {"--previous", scratch / "out"}).status == 0);
  CHECK(leaves_at() == 35);  // With 15 minutes' notice.
  CHECK_THAT(plan_at(10, picture(0, 0), {"--previous", scratch / "out"}).err,
             Catch::Contains("from a later picture"));
  REQUIRE(plan_at(20, picture(20, -0.7)).status == 0);
  CHECK(leaves_at() == 5);
}

TEST_CASE_METHOD(HeldDeparture, "in a replay only hindsight avoids a storm that nothing foretold",
                 "[plan][score]") {
  // It leaves at minute 0, and reaches the place of the new storm, 21 NM out, at minute 5.
  scratch.write("flights.csv", "id,airport,kind,time,route\nD,X,departure," +
                                   pipeline::format_time(SyntheticStorm::time_at(0)) + ",UP\n");
  for (const int minute : {-10, 0}) picture(minute, -0.7);
  for (const int minute : {5, 10, 20, 30})
    scratch.write(
        "radar/" + SyntheticStorm::name_at(minute),
        SyntheticStorm{.start = {0, 0.35}, .east_deg_per_min = 0, .radius_deg = 0.05}.tiff_at(minute));
  const Run scored =
      run({"score", scratch / "radar", "--radar", "dbz", "--airspace", scratch / "airspace.toml", "--flights",
           scratch / "flights.csv", "--out", scratch / "out"});
  INFO(scored.err);
  REQUIRE(scored.status == 0);
  const nlohmann::json plan = nlohmann::json::parse(read_file(scratch / "out/score.json"))["plan"];
  CHECK(plan["plans"] == 3);
  CHECK(plan["with_forecast"]["met_core"] == std::vector<std::string>{"D"});
  CHECK(plan["without_forecast"]["met_core_share"] == 1);
  CHECK(plan["with_hindsight"]["met_core"].empty());
  CHECK(plan["with_hindsight"]["flights"] == 1);
  CHECK(leaves_at() == 0);
}

TEST_CASE_METHOD(HeldDeparture, "a replay of 15-minute frames judges the flights between them",
                 "[plan][score]") {
  // It meets the new storm at minute 9, which is six minutes from the nearest frame.
  scratch.write("flights.csv", "id,airport,kind,time,route\nD,X,departure," +
                                   pipeline::format_time(SyntheticStorm::time_at(4)) + ",UP\n");
  for (const int minute : {-15, 0}) picture(minute, -0.7);
  for (const int minute : {15, 30, 45})
    scratch.write(
        "radar/" + SyntheticStorm::name_at(minute),
        SyntheticStorm{.start = {0, 0.35}, .east_deg_per_min = 0, .radius_deg = 0.05}.tiff_at(minute));
  REQUIRE(run({"score", scratch / "radar", "--radar", "dbz", "--airspace", scratch / "airspace.toml",
               "--flights", scratch / "flights.csv", "--out", scratch / "out"})
              .status == 0);
  const nlohmann::json plan = nlohmann::json::parse(read_file(scratch / "out/score.json"))["plan"];
  CHECK(plan["with_forecast"]["met_core"] == std::vector<std::string>{"D"});
}

TEST_CASE_METHOD(HeldDeparture, "from cron a plan carries its own, and stale radar releases nothing",
                 "[plan][cron]") {
  const std::string radar = scratch / "radar";
  picture(0, 0);
  REQUIRE(plan_at(1, radar).status == 0);
  CHECK(leaves_at() == 65);
  CHECK(!std::filesystem::exists(scratch / "out/slots"));
  const Run again = plan_at(2, radar);
  CHECK((again.out + again.err).empty());
  CHECK(!std::filesystem::exists(scratch / "out/advisories/000002"));

  CHECK(plan_at(30, radar).status == 3);
  CHECK(leaves_at() == 65);
  CHECK_THAT(read_file(scratch / "out/plan.txt"), Catch::StartsWith("WARNING: The radar is stale"));

  std::filesystem::remove_all(radar);
  picture(35, -0.7);
  std::filesystem::remove(scratch / "out/current");  // As a failed run leaves it when the radar is stale.
  CHECK_THAT(plan_at(35, radar).out, Catch::Contains("TAKE-OFF D") && Catch::Contains("23:50Z"));
  CHECK(leaves_at() == 50);

  const std::string before = read_file(scratch / "out/plan.csv");
  scratch.write("flights.csv", "id,airport\n");
  CHECK(plan_at(40, radar).status == 1);
  CHECK(read_file(scratch / "out/plan.csv") == before);
}

}  // namespace
}  // namespace echoroute::test
