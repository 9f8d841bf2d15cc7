#pragma once

#include <vector>

#include "echoroute/routing/detour/opposed_flow.hpp"

namespace echoroute::routing {

/// The traffic in the other direction, which a detour must keep apart from.
class OpposingTraffic {
 public:
  OpposingTraffic() = default;
  /// `full_gaps` lie across the gaps that it leaves no room in.
  OpposingTraffic(std::span<const Path* const> tracks, std::vector<geo::Segment> full_gaps);

  [[nodiscard]] bool empty() const { return legs_.empty(); }
  /// Those of its legs that are not published.
  [[nodiscard]] const std::vector<geo::Segment>& new_legs() const { return new_legs_; }

  /// Whether a leg crosses a full gap, or runs against the traffic outside `exempt`. Two published legs may.
  [[nodiscard]] bool meets(const geo::Segment& leg, bool is_new, const NearField& exempt) const;

 private:
  std::vector<geo::Segment> legs_;
  std::vector<geo::Segment> new_legs_;
  std::vector<geo::Segment> full_gaps_;
};

}  // namespace echoroute::routing
