#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "support/program.hpp"
#include "support/synthetic_storm.hpp"

namespace echoroute::test {
namespace {

std::string write_storm(const Scratch& scratch, int minute, const SyntheticStorm& storm = {}) {
  return scratch.write("radar/" + SyntheticStorm::name_at(minute), storm.tiff_at(minute));
}

Run score_storms(const Scratch& scratch, const std::string& out) {
  return run({"score", scratch / "radar", "--radar", "dbz", "--leads", "20", "--out", scratch / out});
}

TEST_CASE("nowcast writes the storm where it will be, on the last picture's grid", "[nowcast]") {
  const Scratch scratch;
  const Run done =
      run({"nowcast", write_storm(scratch, 20), write_storm(scratch, 0), write_storm(scratch, 13), "--radar",
           "dbz", "--leads", "30,5", "--out", scratch / "out"});
  REQUIRE(done.status == 0);
  const pipeline::Frame forecast = pipeline::read_frame(scratch / "out/dbz_030.tif", {.radar = "dbz"});
  CHECK(forecast.time == SyntheticStorm::time_at(50));
  CHECK(forecast.place->same_as(*SyntheticStorm().frame_at(0).place));
  CHECK(forecast.field.at(75, 60) > 54);
  CHECK(forecast.field.at(60, 60) < 20);
  CHECK(std::filesystem::exists(scratch / "out/probability_005.tif"));

  // 0.005° a minute on the equator is 0.3° an hour, and a degree there is 60.1 NM.
  const auto motion = nlohmann::json::parse(read_file(scratch / "out/nowcast.json")).at("motion");
  CHECK(motion.at("speed_kt").get<double>() == Approx(18.03).epsilon(0.02));
  CHECK(motion.at("toward_deg").get<double>() == Approx(90).margin(1));
}

TEST_CASE("nowcast says when it is persistence, and refuses leads that it cannot give", "[nowcast]") {
  const Scratch scratch;
  const std::string picture = write_storm(scratch, 0);
  const Run alone = run({"nowcast", picture, "--radar", "dbz", "--out", scratch / "out"});
  CHECK(alone.status == 0);
  CHECK_THAT(alone.err, Catch::Contains("persistence"));
  for (const char* leads : {"10,95", "-5", "7.5", "nan"})
    CHECK(run({"nowcast", picture, "--radar", "dbz", "--leads", leads, "--out", scratch / "bad"}).status ==
          2);
  CHECK_FALSE(std::filesystem::exists(scratch / "bad"));
}

TEST_CASE("score rewards a steady storm, and cannot see a turn coming", "[score]") {
  const Scratch scratch;
  for (const int minute : {0, 10, 30}) write_storm(scratch, minute);
  REQUIRE(score_storms(scratch, "steady").status == 0);
  const auto steady = nlohmann::json::parse(read_file(scratch / "steady/score.json")).at("leads").at(0);
  CHECK(steady.at("forecasts") == 1);
  CHECK(steady.at("csi") > 0.95);
  // Two discs of radius 8.49 pixels, 10 apart, share 0.296 of one's area.
  CHECK(steady.at("persistence_csi").get<double>() == Approx(0.296 / (2 - 0.296)).margin(0.02));

  write_storm(scratch, 30, {.north_deg_per_min = 0.01});
  scratch.write("radar/" + SyntheticStorm::name_at(20), "<html>503</html>");
  const Run turned = score_storms(scratch, "turned");
  CHECK(turned.status == 3);
  CHECK_THAT(turned.err, Catch::Contains(SyntheticStorm::name_at(20)));
  CHECK(nlohmann::json::parse(read_file(scratch / "turned/score.json")).at("leads").at(0).at("csi") == 0);
}

TEST_CASE("score refuses an archive too short to judge", "[score]") {
  const Scratch scratch;
  write_storm(scratch, 0);
  const Run done = score_storms(scratch, "out");
  CHECK(done.status == 1);
  CHECK_THAT(done.err, Catch::Contains("no forecast to score"));
}

}  // namespace
}  // namespace echoroute::test
