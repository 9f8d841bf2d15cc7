#include "echoroute/routing/detour/opposed_flow.hpp"

#include <algorithm>

#include <boost/container/small_vector.hpp>

#include "echoroute/routing/blockage/capsule.hpp"

namespace echoroute::routing {

double opposed_nm(const geo::Segment& leg, std::span<const geo::Segment> others, const NearField& exempt,
                  Opposition rule) {
  const double length_nm = leg.length();
  if (length_nm == 0) return 0;
  // In a frame in which the leg runs up from the origin.
  const geo::Point up = (1 / length_nm) * (leg.to - leg.from);
  const auto in_frame = [&](geo::Point point) {
    return geo::Point{cross(point - leg.from, up), dot(point - leg.from, up)};
  };
  boost::container::small_vector<std::pair<double, double>, 8> stretches;
  for (const geo::Segment& other : others) {
    const geo::Point run = other.to - other.from;
    if (dot(up, run) * std::abs(dot(up, run)) >= -rule.cosine * rule.cosine * dot(run, run)) continue;
    const geo::Segment edge{in_frame(other.from), in_frame(other.to)};
    if (edge.from.y < -rule.within_nm || edge.to.y > length_nm + rule.within_nm) continue;
    if (const auto chord = chord_at(0, edge, rule.within_nm))
      stretches.emplace_back(chord->from.y, std::min(chord->to.y, length_nm));
  }
  if (stretches.empty()) return 0;

  std::ranges::sort(stretches);
  const geo::Point centre = in_frame(exempt.centre);
  const geo::Segment spared = chord_at(0, {centre, centre}, exempt.radius_nm).value_or(geo::Segment{});
  double total = 0;
  double reached = 0;
  for (const auto& [start, end] : stretches) {
    const double from = std::max(start, reached);
    reached = std::max(end, from);
    total += reached - from - std::max(std::min(reached, spared.to.y) - std::max(from, spared.from.y), 0.0);
  }
  return total;
}

}  // namespace echoroute::routing
