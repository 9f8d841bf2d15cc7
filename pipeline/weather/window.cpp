#include "echoroute/pipeline/weather/window.hpp"

#include <algorithm>
#include <cmath>

namespace echoroute::pipeline {
namespace {

/// Points evenly over a rectangle, with its edges.
std::vector<geo::Point> lattice_over(geo::Point first, geo::Point span, int steps) {
  std::vector<geo::Point> points;
  for (int row = 0; row <= steps; ++row) {
    for (int column = 0; column <= steps; ++column)
      points.push_back(first + geo::Point{span.x * column / steps, span.y * row / steps});
  }
  return points;
}

/// How far a lattice of places reaches from its middle one; NaN if any is off the earth.
double reach_km(std::span<const geo::Position> lattice) {
  double reach = 0;
  for (const geo::Position place : lattice) {
    const double way = geo::distance(lattice[lattice.size() / 2], place).km();
    if (std::isnan(way) || way > reach) reach = way;
  }
  return reach;
}

/// Round the far side of the earth a map has its seam, where pixel coordinates jump.
bool lie_far_apart(std::span<const geo::Position> one, std::span<const geo::Position> other) {
  constexpr double spare = 1.1;
  const double beyond_km =
      geo::distance(one[one.size() / 2], other[other.size() / 2]).km() / spare - reach_km(other);
  return beyond_km > 0 && beyond_km > reach_km(one);
}

}  // namespace

vision::Box pixels_covering(const geo::Bounds& bounds, const geo::Georeference& place, vision::Size size) {
  const double width_deg = bounds.east - bounds.west + (bounds.east < bounds.west ? 360 : 0);
  // A projection may fold a box as large as this over itself.
  constexpr double widest_safe_deg = 60;
  if (std::max(width_deg, bounds.north - bounds.south) > widest_safe_deg) return vision::Box::of(size);
  std::vector<geo::Position> places;
  for (const geo::Point point :
       lattice_over({bounds.west, bounds.south}, {width_deg, bounds.north - bounds.south}, 16)) {
    places.push_back({std::remainder(point.x, 360), point.y});
  }
  if (lie_far_apart(places, place.to_positions(lattice_over({}, {1.0 * size.width, 1.0 * size.height}, 4))))
    return {};
  geo::Point least{HUGE_VAL, HUGE_VAL};
  geo::Point most{-HUGE_VAL, -HUGE_VAL};
  for (const geo::Point pixel : place.to_pixels(places)) {
    if (std::isnan(pixel.x + pixel.y)) continue;
    least = {std::min(least.x, pixel.x), std::min(least.y, pixel.y)};
    most = {std::max(most.x, pixel.x), std::max(most.y, pixel.y)};
  }
  // A curved edge may bulge between the points tried.
  const double spare_px = place.crs().empty() ? 0 : 1;
  const auto on = [](double pixel, int side) { return static_cast<int>(std::clamp<double>(pixel, 0, side)); };
  return vision::Box{
      on(std::floor(least.x - spare_px), size.width), on(std::floor(least.y - spare_px), size.height),
      on(std::ceil(most.x + spare_px), size.width), on(std::ceil(most.y + spare_px), size.height)}
      .within(vision::Box::of(size));
}

}  // namespace echoroute::pipeline
