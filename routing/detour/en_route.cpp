#include "echoroute/routing/detour/en_route.hpp"

#include <algorithm>
#include <limits>
#include <numbers>
#include <tuple>
#include <utility>

namespace echoroute::routing {
namespace {

constexpr double far_beyond_nm = 150;
/// A hazard is at least two margins wide, so no way slips through one between cells.
constexpr double least_cell_nm = 3;
constexpr double most_en_route_cells = 120;
/// A storm is dear and not barred, so that a point inside one still has a way out.
constexpr float storm_price = 20;

/// Lowers the distances of a row by way of the row behind it, and then along it one way. Says whether any
/// fell.
ECHOROUTE_VECTORISED bool sweep_row(float* __restrict distances, const float* __restrict behind,
                                    const float* __restrict prices, int count, float cell_nm, int way) {
  const float diagonal_nm = std::numbers::sqrt2_v<float> * cell_nm;
  int fallen = 0;
  for (int i = 0; i < count; ++i) {
    const float least = std::min(behind[i] + cell_nm * prices[i],
                                 std::min(behind[i - 1], behind[i + 1]) + diagonal_nm * prices[i]);
    fallen |= static_cast<int>(least < distances[i]);
    distances[i] = std::min(distances[i], least);
  }
  // The second pass cannot use vector instructions, and most rows do not need it.
  int would_fall = 0;
  for (int i = 0; i < count; ++i)
    would_fall |= static_cast<int>(distances[i - way] + cell_nm * prices[i] < distances[i]);
  if (would_fall == 0) return fallen != 0;
  const int first = way > 0 ? 0 : count - 1;
  float last = distances[first - way];
  for (int i = first; i != first + way * count; i += way)
    distances[i] = last = std::min(distances[i], last + cell_nm * prices[i]);
  return true;
}

}  // namespace

geo::Point far_point(const Chart& chart, std::size_t route) {
  const geo::Point outer = chart.outer_end(route, chart.routes[route]).point;
  const geo::Point outward = outer - chart.field_of(route);
  return outer + (far_beyond_nm / std::max(norm(outward), 1.0)) * outward;
}

EnRoute::EnRoute(const Chart& chart, const StormRaster& raster)
    : chart_(&chart),
      raster_(&raster),
      area_(chart.reach()),
      cell_nm_(std::max(least_cell_nm, std::max(area_.size().x, area_.size().y) / most_en_route_cells)),
      columns_(static_cast<int>(area_.size().x / cell_nm_) + 1),
      rows_(static_cast<int>(area_.size().y / cell_nm_) + 1),
      distances_(chart.gates.size()) {
  for (int cell = 0; cell < columns_ * rows_; ++cell)
    price_.push_back(raster.is_cramped(centre_of(cell)) ? storm_price : 1);
}

geo::Point EnRoute::centre_of(int cell) const {
  const int row = cell / columns_;
  return area_.low + cell_nm_ * geo::Point{1.0 * (cell - row * columns_), 1.0 * row};
}

/// The first cell is not judged, since a track may end closer to a storm than these ways go.
bool EnRoute::is_clear(const geo::Segment& leg) const {
  const double strides = 2 * leg.length() / cell_nm_;
  for (int i = 2; i < strides; ++i) {
    const geo::Point point = leg.at(i / strides);
    if (!area_.contains(point)) return true;
    if (raster_->is_cramped(point)) return false;
  }
  return true;
}

// Sweeps back and forth until nothing changes, which on so open a grid is quicker than Dijkstra's method.
EnRoute::Distances EnRoute::distances_from(geo::Point far) const {
  Distances distances(price_.size(), std::numeric_limits<float>::infinity());
  const geo::Box grid{area_.low, centre_of(columns_ * rows_ - 1)};
  const auto start_at = [&](int cell) { distances[cell] = static_cast<float>(norm(far - centre_of(cell))); };
  for (int column = 0; column < columns_; ++column) {
    if (far.y < grid.low.y) start_at(column);
    if (far.y > grid.high.y) start_at((rows_ - 1) * columns_ + column);
  }
  for (int row = 0; row < rows_; ++row) {
    if (far.x < grid.low.x) start_at(row * columns_);
    if (far.x > grid.high.x) start_at((row + 1) * columns_ - 1);
  }
  if (grid.contains(far)) start_at(cell_beside(far, distances));
  // The cells round the edge are only starts, so that every cell swept has all its neighbours.
  const auto sweep = [&](int way) {
    bool has_changed = false;
    for (int row = way > 0 ? 1 : rows_ - 2; row > 0 && row < rows_ - 1; row += way) {
      const int first = row * columns_ + 1;
      has_changed |= sweep_row(&distances[first], &distances[first - way * columns_], &price_[first],
                               columns_ - 2, static_cast<float>(cell_nm_), way);
    }
    return has_changed;
  };
  constexpr int most_sweeps = 6;
  sweep(1);
  bool has_changed = true;
  for (int i = 1; i < most_sweeps && has_changed; ++i) has_changed = sweep(i % 2 == 0 ? 1 : -1);
  return distances;
}

/// The neighbour from which a cell is best reached, or -1 for a start.
int EnRoute::cell_before(int cell, const Distances& distances) const {
  const int column = cell % columns_;
  if (column == 0 || column == columns_ - 1 || cell < columns_ || cell >= (rows_ - 1) * columns_) return -1;
  int best = -1;
  double least = std::numeric_limits<double>::infinity();
  for (const int up : {-1, 0, 1}) {
    for (const int right : {-1, 0, 1}) {
      const int other = cell + up * columns_ + right;
      const double nm =
          distances[other] + price_[cell] * cell_nm_ * (up != 0 && right != 0 ? std::numbers::sqrt2 : 1);
      if (distances[other] < distances[cell] && nm < least) std::tie(best, least) = std::pair(other, nm);
    }
  }
  return best;
}

/// The nearest to the far point of the four cells round a point.
int EnRoute::cell_beside(geo::Point point, const Distances& distances) const {
  const geo::Point at = (1 / cell_nm_) * (point - area_.low);
  const auto column = static_cast<int>(std::clamp(at.x, 0.0, columns_ - 2.0));
  const int first = static_cast<int>(std::clamp(at.y, 0.0, rows_ - 2.0)) * columns_ + column;
  return std::ranges::min({first, first + 1, first + columns_, first + columns_ + 1}, {},
                          [&](int cell) { return distances[cell]; });
}

EnRouteWay EnRoute::way(std::size_t route, geo::Point end) const {
  const geo::Point far = far_point(*chart_, route);
  if (columns_ < 3 || rows_ < 3 || is_clear({end, far})) return {{far, end}};
  const std::size_t gate = chart_->gate_of_route[route];
  const std::vector<std::size_t>& its_routes = chart_->gates[gate].routes;
  const Distances& distances = distances_[gate].get(
      [&] { return distances_from(far_point(*chart_, its_routes[its_routes.size() / 2])); });

  // The grid's way, pulled taut.
  EnRouteWay found{{end}, -norm(far - end)};
  geo::Point last = end;
  bool is_leaving = true;
  const auto bend_at = [&](geo::Point point) {
    found.round_storms_nm += norm(point - found.points.back());
    found.points.push_back(point);
  };
  for (int cell = cell_beside(end, distances); cell >= 0; cell = cell_before(cell, distances)) {
    if (!is_clear({found.points.back(), centre_of(cell)}) && last != found.points.back()) {
      bend_at(last);
      if (is_clear({last, far})) break;
    }
    if (!std::exchange(is_leaving, false)) found.round_storms_nm += (price_[cell] - 1) * cell_nm_;
    last = centre_of(cell);
  }
  if (!is_clear({found.points.back(), far}) && last != found.points.back()) bend_at(last);
  bend_at(far);
  std::ranges::reverse(found.points);
  return found;
}

}  // namespace echoroute::routing
