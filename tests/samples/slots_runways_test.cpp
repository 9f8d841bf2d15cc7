#include <algorithm>

#include <catch2/catch.hpp>

#include "support/program.hpp"

using namespace echoroute;
using Catch::Contains;

TEST_CASE("slots proves the Beijing optima, and only the robust one passes a robust check", "[slots]") {
  const test::Scratch scratch;
  const auto beijing = [&](std::vector<std::string> words) {
    words.insert(words.end(), {"--airspace", test::sample("cases/beijing/airspace.toml"), "--flights",
                               test::sample("cases/beijing/flights.csv")});
    return test::run(words);
  };
  REQUIRE(beijing({"slots", "--gamma", "0,1", "--out", scratch / "plain"}).status == 0);
  CHECK_THAT(test::read_file(scratch / "plain/sweep.csv"),
             Contains("\n0,1,optimal,2115,2115,") && Contains("\n1,1,optimal,2265,2265,"));
  CHECK(beijing({"check", "--schedule", scratch / "plain/schedule.csv"}).status == 0);
  CHECK(beijing({"check", "--schedule", scratch / "plain/schedule.csv", "--gamma", "1"}).status == 4);
  REQUIRE(beijing({"slots", "--gamma", "1", "--out", scratch / "robust"}).status == 0);
  CHECK(beijing({"check", "--schedule", scratch / "robust/schedule.csv", "--gamma", "1"}).status == 0);
}

TEST_CASE("every Dallas flight of a day goes through slots from the on-time table", "[slots]") {
  const test::Scratch scratch;
  const std::string table = test::sample("flights/flights_2008-03-18.csv");
  const std::string airspace = scratch.write("dallas.toml", R"(airports = [
    { id = "KDFW", arrivals_per_hour = 60, departures_per_hour = 60 },
    { id = "KDAL", arrivals_per_hour = 20, departures_per_hour = 20 }])");
  const test::Run solved =
      test::run({"slots", "--airspace", airspace, "--flights", table, "--out", scratch / "out"});
  REQUIRE(solved.status == 0);
  CHECK_THAT(solved.err, Contains("optimal"));

  const std::string text = test::read_file(table);
  std::ptrdiff_t movements = 0;
  for (const char* code : {",DFW,", ",DAL,"}) {
    for (std::size_t at = text.find(code); at != std::string::npos; at = text.find(code, at + 1)) ++movements;
  }
  CHECK(std::ranges::count(test::read_file(scratch / "out/schedule.csv"), '\n') == 1 + movements);
  CHECK(test::run(
            {"check", "--airspace", airspace, "--flights", table, "--schedule", scratch / "out/schedule.csv"})
            .status == 0);
}

TEST_CASE("runways reaches published OR-Library optima", "[runways]") {
  // airland6 has tight windows, and airland8's separations break the triangle inequality.
  const auto [instance, runways, optimum] =
      GENERATE(table<std::string, std::string, std::string>({{"1", "1", "700"},
                                                             {"3", "1", "820"},
                                                             {"6", "1", "24442"},
                                                             {"7", "1", "1550"},
                                                             {"8", "1", "1950"},
                                                             {"8", "2", "135"}}));
  const test::Scratch scratch;
  const std::string file = test::sample("airland/airland" + instance + ".txt");
  CHECK_THAT(test::run({"runways", "--orlib", file, "--runways", runways, "--out", scratch / "out"}).err,
             Contains((instance == "1" ? "optimal: cost " : "cost ") + optimum + "\n"));
  CHECK(
      test::run({"check", "--orlib", file, "--runways", runways, "--schedule", scratch / "out/schedule.csv"})
          .status == 0);
}
