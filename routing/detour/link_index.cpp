#include "echoroute/routing/detour/link_index.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace echoroute::routing {
namespace {

/// A leg between two turns may meet them at up to 53° to the obstacles' outlines.
constexpr float steepest_approach_sine = 0.8F;
/// Longer legs between points off the track are seldom clear, and are most of the legs that could be tried.
constexpr float longest_free_leg_nm = 45;
constexpr int linked_group = 32;

/// Where some points start in each column.
struct Group {
  const float* x;
  const float* y;
  const float* outward_x;
  const float* outward_y;
};

/// A bit for each point of the group.
ECHOROUTE_VECTORISED std::uint32_t links_in_group(const TurningPoint& from, Hand hand, const Group& group) {
  const auto x = static_cast<float>(from.waypoint.point.x);
  const auto y = static_cast<float>(from.waypoint.point.y);
  const auto outward_x = static_cast<float>(from.outward.x);
  const auto outward_y = static_cast<float>(from.outward.y);
  const float goes_round = outward_x * outward_x + outward_y * outward_y;
  const float leftward = hand == Hand::left ? 1 : -1;
  std::uint32_t bits = 0;
  for (int i = 0; i < linked_group; ++i) {
    const float east = group.x[i] - x;
    const float north = group.y[i] - y;
    const float other_x = group.outward_x[i];
    const float other_y = group.outward_y[i];
    const float squared = east * east + north * north;
    // Zero unless both go round an obstacle.
    const float steeper =
        goes_round * (other_x * other_x + other_y * other_y) *
        std::max(std::abs(outward_x * east + outward_y * north), std::abs(other_x * east + other_y * north));
    bits |= (static_cast<unsigned>(squared <= longest_free_leg_nm * longest_free_leg_nm) &
             static_cast<unsigned>(steeper * steeper <=
                                   steepest_approach_sine * steepest_approach_sine * squared) &
             static_cast<unsigned>(leftward * (outward_x * north - outward_y * east) >= 0))
            << i;
  }
  return bits;
}

}  // namespace

LinkIndex::LinkIndex(std::span<const TurningPoint> points, Berth berth) {
  std::vector<std::pair<float, std::uint32_t>> from_west;
  for (std::uint32_t i = 0; i < points.size(); ++i) {
    if (points[i].berth == berth) from_west.emplace_back(points[i].waypoint.point.x, i);
  }
  std::ranges::sort(from_west);
  constexpr float far_east = 1e9;
  x_.assign(from_west.size() + linked_group, far_east);
  for (std::vector<float>* column : {&y_, &outward_x_, &outward_y_}) column->resize(x_.size());
  for (const auto& [x, place] : from_west) {
    const std::size_t i = places_.size();
    x_[i] = x;
    y_[i] = static_cast<float>(points[place].waypoint.point.y);
    outward_x_[i] = static_cast<float>(points[place].outward.x);
    outward_y_[i] = static_cast<float>(points[place].outward.y);
    places_.push_back(place);
  }
}

void LinkIndex::add_links(const TurningPoint& from, Hand hand, std::uint32_t first,
                          std::vector<std::uint32_t>& found) const {
  const auto x = static_cast<float>(from.waypoint.point.x);
  for (std::size_t start = std::ranges::lower_bound(x_, x - longest_free_leg_nm) - x_.begin();
       start < places_.size() && x_[start] <= x + longest_free_leg_nm; start += linked_group) {
    const Group group{&x_[start], &y_[start], &outward_x_[start], &outward_y_[start]};
    for (std::uint32_t bits = links_in_group(from, hand, group); bits != 0; bits &= bits - 1)
      found.push_back(first + places_[start + std::countr_zero(bits)]);
  }
}

}  // namespace echoroute::routing
