#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "echoroute/routing/detour/lazy.hpp"
#include "echoroute/routing/detour/storm_raster.hpp"
#include "echoroute/routing/detour/turning_points.hpp"

namespace echoroute::routing {

inline constexpr double shortest_new_leg_nm = 3;
/// A little over that, so that it holds on the sphere and in any other projection too.
inline constexpr double least_leg_nm = 1.01 * shortest_new_leg_nm;

/// Longer legs between points off the track are seldom clear, and are most of the legs that could be tried.
inline constexpr double longest_free_leg_nm = 45;

/// Whether a leg between two turning points is worth trying, whatever lies along it.
[[nodiscard]] inline bool may_link(geo::Point run, geo::Point first_outward, geo::Point last_outward) {
  // It may meet the obstacles' outlines at up to 53°.
  constexpr double steepest_sine = 0.8;
  const double squared = dot(run, run);
  const double both_go_round = dot(first_outward, first_outward) * dot(last_outward, last_outward);
  const double steeper =
      both_go_round * std::max(std::abs(dot(first_outward, run)), std::abs(dot(last_outward, run)));
  return std::min(std::min(longest_free_leg_nm * longest_free_leg_nm - squared,
                           squared - least_leg_nm * least_leg_nm),
                  steepest_sine * steepest_sine * squared - steeper * steeper) >= 0;
}

/// 0 or 1, by the side on which a leg passes the obstacle that a point goes round. It is 1 in the open.
[[nodiscard]] inline unsigned side_passed(geo::Point outward, geo::Point run) {
  return cross(outward, run) > 0 ? 0 : 1;
}

/// The turning points that an airport's routes share, and the legs between them that may be clear. Searches
/// would otherwise spend most of their time on ruling out the same legs. It refers to the raster, and is safe
/// to use from many threads.
class TurnGraph {
 public:
  /// The legs avoid the storms of that step.
  TurnGraph(TurningPoints points, const StormRaster& raster, std::size_t step, NearField near_field);

  [[nodiscard]] const TurningPoints& points() const { return points_; }
  /// The points that a leg from there may lead to on one side, and that a search may use together with it.
  [[nodiscard]] std::vector<std::uint32_t> links_from(const TurningPoint& from, unsigned side) const;
  /// The same for one of its own points. They are found on first use.
  [[nodiscard]] std::span<const std::uint32_t> links(std::size_t from, unsigned side) const;

 private:
  /// The points of one berth from west to east, in columns for vector instructions.
  struct Columns {
    std::vector<double> x, y, outward_x, outward_y;
    std::vector<std::uint32_t> index;

    void add_in_reach_of(const TurningPoint& from, unsigned side, std::vector<std::uint32_t>& found) const;
  };

  TurningPoints points_;
  std::vector<geo::Point> places_;  ///< The same, packed for the cache.
  std::array<Columns, 3> by_berth_;
  const StormRaster* raster_;
  std::size_t step_;
  NearField near_field_;
  std::vector<Lazy<std::vector<std::uint32_t>>> links_;  ///< Two for each point.
};

}  // namespace echoroute::routing
