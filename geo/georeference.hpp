#pragma once

#include <memory>
#include <span>
#include <vector>

#include "echoroute/geo/position.hpp"
#include "echoroute/geo/shapes.hpp"

namespace echoroute::geo {

/// Where a grid of pixels lies on the earth. Pixel coordinates run right and down from (0, 0), the
/// outer corner of the first pixel, so that pixel's centre is (0.5, 0.5).
/// Cheap to copy, and safe to use from many threads.
class Georeference {
 public:
  /// A north-up grid in longitude and latitude, from its outer corner and its pixel size in degrees.
  [[nodiscard]] static Georeference degrees(Position north_west, double pixel_width, double pixel_height);

  /// A point that the projection cannot take comes back as NaN.
  [[nodiscard]] std::vector<Position> to_positions(std::span<const Point> pixels) const;
  [[nodiscard]] std::vector<Point> to_pixels(std::span<const Position> positions) const;

  /// The same place, for a grid that starts at this pixel.
  [[nodiscard]] Georeference window(int left, int top) const;

  /// True when both put every pixel in the same place.
  [[nodiscard]] bool same_as(const Georeference& other) const;

 private:
  struct Mapping;
  std::shared_ptr<const Mapping> mapping_;
};

}  // namespace echoroute::geo
