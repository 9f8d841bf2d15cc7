#include "echoroute/routing/check/path_check.hpp"

#include <numbers>
#include <span>

#include <fmt/core.h>

namespace echoroute::routing {
namespace {

constexpr double least_new_leg_nm = 3;

double squared_distance_to_line(geo::Point point, geo::Point a, geo::Point b) {
  if (dot(point - a, b - a) <= 0) return dot(point - a, point - a);
  if (dot(point - b, a - b) <= 0) return dot(point - b, point - b);
  const double twice_area = cross(b - a, point - a);
  return twice_area * twice_area / dot(b - a, b - a);
}

double squared_distance_between(geo::Point a, geo::Point b, geo::Point c, geo::Point d) {
  const bool they_cross =
      cross(b - a, c - a) * cross(b - a, d - a) < 0 && cross(d - c, a - c) * cross(d - c, b - c) < 0;
  if (they_cross) return 0;
  return std::min({squared_distance_to_line(a, c, d), squared_distance_to_line(b, c, d),
                   squared_distance_to_line(c, a, b), squared_distance_to_line(d, a, b)});
}

/// A region's edges, a few at a time with a box round them. The search's own index is not used, so that a
/// fault of it shows here.
class Outline {
 public:
  explicit Outline(const geo::Region& region) {
    for (const geo::Polygon& polygon : region.polygons()) {
      add(polygon.shell, polygon);
      for (const geo::Ring& hole : polygon.holes) add(hole, polygon);
    }
  }

  /// The distance from a leg to the region, if it is no more than `limit_nm`.
  [[nodiscard]] std::optional<double> clearance(geo::Point a, geo::Point b, double limit_nm) const {
    geo::Box near{a, a};
    near.add(b);
    near = near.grown(limit_nm);
    double least = std::numeric_limits<double>::infinity();
    const geo::Polygon* holds_start = nullptr;
    for (const Chain& chain : chains_) {
      if (holds_start != nullptr && holds_start != chain.polygon) break;
      const bool is_near = chain.box.meets(near);
      if (!is_near && (a.x < chain.box.low.x || a.x > chain.box.high.x)) continue;
      geo::Point c = chain.start;
      for (const geo::Point d : chain.corners) {
        if ((c.x > a.x) != (d.x > a.x) && (cross(d - c, a - c) > 0) == (d.x > c.x))
          holds_start = holds_start == nullptr ? chain.polygon : nullptr;
        if (is_near) least = std::min(least, squared_distance_between(a, b, c, d));
        c = d;
      }
    }
    if (holds_start != nullptr) return 0;
    return std::sqrt(least) <= limit_nm ? std::optional(std::sqrt(least)) : std::nullopt;
  }

 private:
  struct Chain {
    geo::Point start;
    std::span<const geo::Point> corners;
    geo::Box box;
    const geo::Polygon* polygon = nullptr;
  };

  void add(std::span<const geo::Point> ring, const geo::Polygon& polygon) {
    constexpr std::size_t most_edges = 24;
    for (std::size_t first = 0; first < ring.size(); first += most_edges) {
      const geo::Point start = first > 0 ? ring[first - 1] : ring.back();
      Chain chain{
          start, ring.subspan(first, std::min(most_edges, ring.size() - first)), {start, start}, &polygon};
      for (const geo::Point corner : chain.corners) chain.box.add(corner);
      chains_.push_back(chain);
    }
  }

  std::vector<Chain> chains_;
};

/// The first storm that bars a leg. Where it crosses into the near field, that is found by bisection.
std::optional<PathFault> margin_fault(geo::Point a, geo::Point b, const NearField& near,
                                      const Outline& storms, const Outline& cores, double margin_nm) {
  const auto is_near = [&](geo::Point point) { return norm(point - near.centre) < near.radius_nm; };
  const geo::Point closest = nearest_point({a, b}, near.centre);
  const auto boundary = [&](geo::Point outside) {
    geo::Point inside = closest;
    for (int i = 0; i < 40; ++i)
      (is_near(0.5 * (inside + outside)) ? inside : outside) = 0.5 * (inside + outside);
    return inside;
  };
  const auto fault = [](const std::optional<double>& nm, std::string_view what,
                        double limit_nm) -> std::optional<PathFault> {
    if (!nm) return std::nullopt;
    return PathFault{
        "margin", fmt::format("comes {:.2f} NM from a {}, inside the margin of {} NM", *nm, what, limit_nm)};
  };
  const auto far_fault = [&](geo::Point from, geo::Point to) {
    return fault(storms.clearance(from, to, margin_nm), "no-go storm", margin_nm);
  };
  if (!is_near(closest)) return far_fault(a, b);

  const geo::Point first = is_near(a) ? a : boundary(a);
  const geo::Point last = is_near(b) ? b : boundary(b);
  std::optional<PathFault> found =
      fault(cores.clearance(first, last, margin_nm / 2), "core near the field", margin_nm / 2);
  if (!found && !is_near(a)) found = far_fault(a, first);
  if (!found && !is_near(b)) found = far_fault(last, b);
  return found;
}

/// Whether a track that is given from the runway outward follows that runway's line.
bool follows(const Path& outward, const RunwayLine& line) {
  constexpr double threshold_within_nm = 1;
  constexpr double widest_deg = 10;
  // A published fix a little inside the line's start may stand for it.
  constexpr double short_by_nm = 1.6;
  if (norm(outward.front().point - line.threshold) > threshold_within_nm) return false;
  double straight_nm = 0;
  for (const geo::Segment& leg : legs_of(outward)) {
    if (dot(leg.to - leg.from, line.outward) < std::cos(widest_deg * std::numbers::pi / 180) * leg.length())
      break;
    straight_nm += leg.length();
  }
  return straight_nm >= line.length_nm() - short_by_nm;
}

}  // namespace

std::vector<PathFault> check_ends(const Path& track, std::size_t route, const Chart& chart) {
  if (track.empty()) return {{"ends", "has no points"}};
  Path outward = track;
  Path published = chart.routes[route];
  if (chart.kind_of(route) == Direction::arrival) {
    std::ranges::reverse(outward);
    std::ranges::reverse(published);
  }

  std::vector<PathFault> faults;
  const auto range_nm = [&](const Path& path) { return norm(path.back().point - chart.field_of(route)); };
  if (norm(outward.back().point - published.back().point) > chart.settings().gate_width.nm() + 0.01 ||
      range_nm(outward) < range_nm(published) - 1) {
    faults.push_back(
        {"ends", fmt::format("does not cross the edge of the area at {}, or as far out within {} NM of it",
                             published.back().name, chart.settings().gate_width.nm())});
  }
  const std::vector<RunwayLine>& lines = chart.runways_of(route);
  if (lines.empty() && !is_same_place(outward.front(), published.front()))
    faults.push_back({"ends", "does not pass " + published.front().name});
  if (!lines.empty() &&
      std::ranges::none_of(lines, [&](const RunwayLine& line) { return follows(outward, line); })) {
    faults.push_back({"runway", chart.kind_of(route) == Direction::arrival
                                    ? "does not end in a straight final to a runway in use"
                                    : "does not start with a straight climb from a runway in use"});
  }
  return faults;
}

std::vector<PathFault> check_path(const Path& track, std::size_t route, const Chart& chart,
                                  const Weather& weather) {
  const NearField near = chart.near_field(chart.airport_of_route[route]);
  const Outline storms(weather.no_go.storms);
  const Outline cores(weather.no_go.cores);
  const Outline restricted(chart.restricted);
  const Outline unobserved(weather.unobserved);
  std::vector<PathFault> faults;
  for (std::size_t i = track.size() == 1 ? 0 : 1; i < track.size(); ++i) {
    const Waypoint& from = track[i == 0 ? 0 : i - 1];
    const Waypoint& to = track[i];
    const auto fault = [&](const std::string& rule, const std::string& what) {
      faults.push_back({rule, fmt::format("{} to {} {}", from.name, to.name, what)});
    };
    if (const auto found =
            margin_fault(from.point, to.point, near, storms, cores, chart.settings().margin.nm()))
      fault(found->rule, found->detail);
    if (restricted.clearance(from.point, to.point, 0)) fault("restricted", "enters a restricted area");
    if (to.off_route && unobserved.clearance(from.point, to.point, 0))
      fault("unobserved", "enters unobserved airspace");
    if (to.off_route && norm(to.point - from.point) < least_new_leg_nm)
      fault("leg", "is a new leg under 3 NM");
    if (i + 1 < track.size() && (to.off_route || track[i + 1].off_route) &&
        dot(to.point - from.point, track[i + 1].point - to.point) < 0) {
      fault("turn", "ends in a new turn of over 90 degrees");
    }
  }
  return faults;
}

}  // namespace echoroute::routing
