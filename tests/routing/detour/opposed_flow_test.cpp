#include "echoroute/routing/detour/opposed_flow.hpp"

#include <random>

#include <catch2/catch.hpp>

namespace {

using namespace echoroute;
using routing::opposed_nm;

TEST_CASE("a leg is opposed beside the other and round its ends, but not over the field", "[opposed]") {
  const geo::Segment north{{0, 0}, {0, 50}};
  const std::vector<geo::Segment> south{{{1.8, 30}, {1.8, 20}}};
  // 3 NM reach 2.4 NM along the leg from 1.8 NM beside it.
  CHECK(opposed_nm(north, south, {}, {}) == Approx(14.8).margin(0.25));
  CHECK(opposed_nm(north, south, {{0, 15}, 10}, {}) == Approx(7.4).margin(0.25));
  CHECK(opposed_nm({north.to, north.from}, south, {}, {}) == 0);
  CHECK(opposed_nm({{0, 25}, {0, 25}}, south, {}, {}) == 0);
}

TEST_CASE("opposed miles are those that samples a quarter of a mile apart find", "[opposed]") {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> place(-15, 15);
  const auto point = [&] { return geo::Point{place(random), place(random)}; };
  int opposed_legs = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const geo::Segment leg{point(), point()};
    std::vector<geo::Segment> others(8);
    for (geo::Segment& other : others) other = {point(), point()};
    const routing::NearField exempt{point(), trial % 3 * 4.0};
    const int samples = static_cast<int>(4 * leg.length()) + 1;
    int count = 0;
    for (int i = 0; i < samples; ++i) {
      const geo::Point at = leg.at((i + 0.5) / samples);
      const auto opposes = [&](const geo::Segment& other) {
        return norm(nearest_point(other, at) - at) < 3 &&
               dot(leg.to - leg.from, other.to - other.from) < -0.70711 * leg.length() * other.length();
      };
      count += !exempt.holds(at) && std::ranges::any_of(others, opposes) ? 1 : 0;
    }
    opposed_legs += count > 0 ? 1 : 0;
    const double nm = leg.length() * count / samples;
    CHECK(opposed_nm(leg, others, exempt, {}) == Approx(nm));
    CHECK((opposed_nm(leg, others, exempt, {}, 2) > 2) == (nm > 2));
  }
  CHECK(opposed_legs > 150);
}

}  // namespace
