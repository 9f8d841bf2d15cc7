#include "echoroute/routing/check/outline.hpp"

#include <algorithm>
#include <limits>

namespace echoroute::routing {
namespace {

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

}  // namespace

Outline::Outline(const geo::Region& region) {
  for (const geo::Polygon& polygon : region.polygons()) {
    add(polygon.shell, polygon);
    for (const geo::Ring& hole : polygon.holes) add(hole, polygon);
  }
}

void Outline::add(std::span<const geo::Point> ring, const geo::Polygon& polygon) {
  constexpr std::size_t most_edges = 24;
  for (std::size_t first = 0; first < ring.size(); first += most_edges) {
    const geo::Point start = first > 0 ? ring[first - 1] : ring.back();
    Chain chain{
        start, ring.subspan(first, std::min(most_edges, ring.size() - first)), {start, start}, &polygon};
    for (const geo::Point corner : chain.corners) chain.box.add(corner);
    chains_.push_back(chain);
  }
}

std::optional<double> Outline::clearance(geo::Point a, geo::Point b, double limit_nm) const {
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

}  // namespace echoroute::routing
