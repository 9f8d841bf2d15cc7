#pragma once

#include <optional>

#include "echoroute/geo/segment.hpp"

namespace echoroute::routing {

/// What the upright line at `x` has in common with an edge grown by `radius`, from the bottom up.
[[nodiscard]] std::optional<geo::Segment> chord_at(double x, const geo::Segment& edge, double radius);

/// A storm's edge grown by the margin, in a corridor's frame, and cut off at the corridor's two ends.
/// It is convex, so its distances have closed forms.
class Capsule {
 public:
  /// The grown edge must reach between the ends, x = 0 and x = `length`.
  Capsule(const geo::Segment& edge, double radius, double length);

  [[nodiscard]] const geo::Segment& edge() const { return edge_; }
  [[nodiscard]] double radius() const { return radius_; }

  /// Its furthest point to the left (side 1) or the right (side -1).
  [[nodiscard]] geo::Point extreme(double side) const;
  /// The shortest way from it to another; of no length where they overlap.
  [[nodiscard]] geo::Segment gap_to(const Capsule& other) const;

 private:
  [[nodiscard]] bool between_ends(geo::Point point) const { return point.x >= 0 && point.x <= length_; }
  [[nodiscard]] std::optional<geo::Segment> uncut_gap_to(const geo::Segment& edge, double radius) const;

  geo::Segment edge_;
  double radius_;
  double length_;
  std::array<std::optional<geo::Segment>, 2> chords_;  ///< Where each end cuts it.
};

}  // namespace echoroute::routing
