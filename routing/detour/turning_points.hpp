#pragma once

#include <optional>
#include <vector>

#include "echoroute/routing/detour/barriers.hpp"

namespace echoroute::routing {

/// How much room a point leaves: close in for the shortest way, or well clear even of moderate rain.
enum class Berth : std::uint8_t { close, usual, wide };
inline constexpr std::size_t berth_count = 3;

/// A place off its route at which a detour may turn.
struct TurningPoint {
  Waypoint waypoint;
  /// Away from the obstacle that it goes round. Zero for a point in the open, which may be flown either way.
  geo::Point outward;
  std::optional<std::size_t> step;  ///< Of the forecast obstacle that it goes round.

  bool is_published = false;
  Berth berth = Berth::usual;
  double en_route_nm = 0;  ///< For a point of a gate: what the storms outside add to the way to it.

  [[nodiscard]] bool goes_round() const { return outward != geo::Point{}; }
};

using TurningPoints = std::vector<TurningPoint>;

/// Adds the point, unless it is covered now or lies over the field.
void add_point(TurningPoint point, const Barriers& barriers, TurningPoints& points);

/// Round the barriers that stand now, and round the forecast ones from `first_step` to `last_step`.
[[nodiscard]] TurningPoints points_round_barriers(const Barriers& barriers, std::size_t first_step,
                                                  std::size_t last_step);

/// Close in round the barriers that stand now: more of them, for the shortest way.
[[nodiscard]] TurningPoints close_points(const Barriers& barriers);

/// Round an obstacle that is not among the barriers.
[[nodiscard]] TurningPoints points_round(const Obstacle& obstacle, const Barriers& barriers);

/// The published fixes, thinned where they crowd, and the corners of a traffic pattern on both sides of the
/// runways.
[[nodiscard]] TurningPoints points_in_the_open(const Chart& chart, std::size_t airport,
                                               const Barriers& barriers);

/// Where traffic may enter or leave in place of the track's outer fix: as far out, and within
/// `gate_width_nm`.
[[nodiscard]] TurningPoints gate_points(const Chart& chart, std::size_t route, const Barriers& barriers);

}  // namespace echoroute::routing
