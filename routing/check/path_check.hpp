#pragma once

#include <string>
#include <vector>

#include "echoroute/routing/airspace/chart.hpp"
#include "echoroute/routing/blockage/weather.hpp"
#include "echoroute/routing/check/outline.hpp"

namespace echoroute::routing {

struct PathFault {
  std::string rule;  ///< As `check` prints it, such as "margin".
  std::string detail;
};

/// Checks tracks against one picture. It measures every leg against every edge near it, and shares no logic
/// with the search. It refers to its arguments.
class PathCheck {
 public:
  PathCheck(const Chart& chart, const Weather& weather)
      : chart_(&chart),
        storms_(weather.no_go.storms),
        cores_(weather.no_go.cores),
        restricted_(chart.restricted),
        unobserved_(weather.unobserved) {}

  /// Each rule that a track of this route breaks; none if it is valid: margin, restricted, unobserved, leg
  /// and turn.
  [[nodiscard]] std::vector<PathFault> faults_of(const Path& track, std::size_t route) const;

 private:
  const Chart* chart_;
  Outline storms_;
  Outline cores_;
  Outline restricted_;
  Outline unobserved_;
};

/// The same, for one track.
[[nodiscard]] inline std::vector<PathFault> check_path(const Path& track, std::size_t route,
                                                       const Chart& chart, const Weather& weather) {
  return PathCheck(chart, weather).faults_of(track, route);
}

/// Those that it breaks at its ends: `ends` unless it crosses the edge of the terminal area at the route's
/// gate, and `runway` unless it ends in a final or starts with a climb.
[[nodiscard]] std::vector<PathFault> check_ends(const Path& track, std::size_t route, const Chart& chart);

}  // namespace echoroute::routing
