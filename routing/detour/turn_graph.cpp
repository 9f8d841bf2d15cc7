#include "echoroute/routing/detour/turn_graph.hpp"

#include <utility>

namespace echoroute::routing {

TurnGraph::TurnGraph(TurningPoints points, const StormRaster& raster, std::size_t step, NearField near_field)
    : points_(std::move(points)),
      by_berth_{{{points_, Berth::close}, {points_, Berth::usual}, {points_, Berth::wide}}},
      raster_(&raster),
      step_(step),
      near_field_(near_field),
      links_(lists_a_point * points_.size()) {
  for (const TurningPoint& point : points_) places_.push_back(point.waypoint.point);
}

std::vector<std::uint32_t> TurnGraph::links_from(const TurningPoint& from, Hand hand, Berth berth) const {
  constexpr std::size_t usual_links = 32;
  std::vector<std::uint32_t> found;
  found.reserve(usual_links);
  by_berth_.at(static_cast<std::size_t>(berth)).add_links(from, hand, 0, found);
  found.resize(raster_->keep_unblocked(from.waypoint.point, found, places_, step_, near_field_));
  return found;
}

}  // namespace echoroute::routing
