#pragma once

#include <functional>
#include <vector>

#include "echoroute/geo/region.hpp"

namespace echoroute::routing {

/// For each cell of a lattice, the nearest point of a region's outline, if it is within some distance.
class NearestOutline {
 public:
  NearestOutline(const geo::Box& area, double cell_nm, double furthest_nm);

  /// Points of the outline that are about a cell apart, and near enough to the area to matter.
  [[nodiscard]] std::vector<geo::Point> sites_along(const geo::Region& region) const;
  void add_site(geo::Point site);

  /// Visits each cell, with its nearest site, that is within that distance but at least `distance_nm` away.
  void for_each_beyond(double distance_nm, const std::function<void(geo::Point, geo::Point)>& visit) const;

  /// Whether the lattice shows a point to be within that distance of the outline.
  [[nodiscard]] bool is_surely_within(geo::Point point, double distance_nm) const {
    const geo::Point at = (1 / cell_nm_) * (point - area_.low) + geo::Point{0.5, 0.5};
    if (at.x < 0 || at.y < 0 || at.x >= columns_ || at.y >= rows_) return false;
    const int site = site_of_[static_cast<int>(at.y) * stride_ + static_cast<int>(at.x)];
    return site != none && squared_distance(point, sites_[site]) <= distance_nm * distance_nm;
  }

 private:
  static constexpr int none = -1;

  geo::Box area_;
  double cell_nm_;
  double furthest_;  ///< In cells.
  int columns_;
  int rows_;
  int stride_;
  std::vector<float> squared_;
  std::vector<int> site_of_;
  std::vector<geo::Point> sites_;
};

}  // namespace echoroute::routing
