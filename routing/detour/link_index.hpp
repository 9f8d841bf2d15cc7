#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "echoroute/routing/detour/turning_points.hpp"

namespace echoroute::routing {

inline constexpr double shortest_new_leg_nm = 3;
/// A little over that, so that it holds on the sphere and in any other projection too.
inline constexpr double least_leg_nm = 1.01 * shortest_new_leg_nm;

/// The hand on which a path keeps the obstacle that it turns round.
enum class Hand : std::uint8_t { left, right };

/// A point in the open is always passed as if on the right.
[[nodiscard]] inline Hand hand_of(geo::Point outward, geo::Point run) {
  return static_cast<Hand>(cross(outward, run) <= 0);
}

/// Finds the turning points to which a leg is worth trying, whatever lies along it.
class LinkIndex {
 public:
  LinkIndex() = default;
  /// For those of the points that have this berth.
  LinkIndex(std::span<const TurningPoint> points, Berth berth);

  /// Appends the places among the points, counted from `first`, of those that `from` may link to on that
  /// hand.
  void add_links(const TurningPoint& from, Hand hand, std::uint32_t first,
                 std::vector<std::uint32_t>& found) const;

 private:
  // From west to east, in columns for vector instructions. They end with a group of points far away.
  std::vector<float> x_;
  std::vector<float> y_;
  std::vector<float> outward_x_;
  std::vector<float> outward_y_;
  std::vector<std::uint32_t> places_;
};

}  // namespace echoroute::routing
