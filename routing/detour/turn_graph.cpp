#include "echoroute/routing/detour/turn_graph.hpp"

#include <utility>

namespace echoroute::routing {

TurnGraph::TurnGraph(TurningPoints points, const StormRaster& raster, std::size_t step, NearField near_field)
    : points_(std::move(points)),
      raster_(&raster),
      step_(step),
      near_field_(near_field),
      links_(2 * points_.size()) {
  for (const TurningPoint& point : points_) places_.push_back(point.waypoint.point);
  std::vector<std::pair<double, std::uint32_t>> from_west;
  for (std::uint32_t i = 0; i < points_.size(); ++i) from_west.emplace_back(places_[i].x, i);
  std::ranges::sort(from_west);
  for (const auto& [x, index] : from_west) {
    const TurningPoint& point = points_[index];
    Columns& columns = by_berth_.at(static_cast<std::size_t>(point.berth));
    columns.x.push_back(x);
    columns.y.push_back(point.waypoint.point.y);
    columns.outward_x.push_back(point.outward.x);
    columns.outward_y.push_back(point.outward.y);
    columns.index.push_back(index);
  }
}

ECHOROUTE_VECTORISED void TurnGraph::Columns::add_in_reach_of(const TurningPoint& from, unsigned side,
                                                              std::vector<std::uint32_t>& found) const {
  const geo::Point here = from.waypoint.point;
  const geo::Point outward = from.outward;
  const std::size_t first = std::ranges::lower_bound(x, here.x - longest_free_leg_nm) - x.begin();
  const std::size_t near = std::ranges::lower_bound(x, here.x + longest_free_leg_nm) - x.begin() - first;
  const std::size_t start = found.size();
  found.resize(start + near);
  // Marks and then the points marked, in the same place. Neither loop has a branch.
  for (std::size_t i = 0; i < near; ++i) {
    const geo::Point run = geo::Point{x[first + i], y[first + i]} - here;
    found[start + i] =
        static_cast<unsigned>(may_link(run, outward, {outward_x[first + i], outward_y[first + i]})) &
        static_cast<unsigned>(side_passed(outward, run) == side);
  }
  std::size_t end = start;
  for (std::size_t i = 0; i < near; ++i) {
    const std::uint32_t mark = found[start + i];
    found[end] = index[first + i];
    end += mark;
  }
  found.resize(end);
}

std::vector<std::uint32_t> TurnGraph::links_from(const TurningPoint& from, unsigned side) const {
  std::vector<std::uint32_t> found;
  found.reserve(points_.size());
  for (const Berth berth : {Berth::close, Berth::usual, Berth::wide}) {
    if (from.berth == Berth::usual || berth == Berth::usual || berth == from.berth)
      by_berth_.at(static_cast<std::size_t>(berth)).add_in_reach_of(from, side, found);
  }
  std::size_t count = 0;
  for (const std::uint32_t to : found) {
    found[count] = to;
    count += static_cast<unsigned>(
        !raster_->surely_blocks({from.waypoint.point, places_[to]}, step_, near_field_));
  }
  return {found.begin(), found.begin() + static_cast<std::ptrdiff_t>(count)};
}

std::span<const std::uint32_t> TurnGraph::links(std::size_t from, unsigned side) const {
  return links_[2 * from + side].get([&] { return links_from(points_[from], side); });
}

}  // namespace echoroute::routing
