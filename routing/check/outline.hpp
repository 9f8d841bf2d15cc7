#pragma once

#include <optional>
#include <span>
#include <vector>

#include "echoroute/geo/region.hpp"

namespace echoroute::routing {

/// A region's edges, a few at a time with a box round them. The region's own index is not used, so that a
/// fault of it shows in the checks. It refers to the region.
class Outline {
 public:
  explicit Outline(const geo::Region& region);

  /// The distance from a leg to the region, if it is no more than `limit_nm`.
  [[nodiscard]] std::optional<double> clearance(geo::Point a, geo::Point b, double limit_nm) const;

 private:
  struct Chain {
    geo::Point start;
    std::span<const geo::Point> corners;
    geo::Box box;
    const geo::Polygon* polygon = nullptr;
  };

  void add(std::span<const geo::Point> ring, const geo::Polygon& polygon);

  std::vector<Chain> chains_;
};

}  // namespace echoroute::routing
