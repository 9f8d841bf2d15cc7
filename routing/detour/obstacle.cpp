#include "echoroute/routing/detour/obstacle.hpp"

#include <numbers>

#include "echoroute/routing/detour/lazy.hpp"
#include "echoroute/routing/detour/nearest_outline.hpp"

namespace echoroute::routing {
namespace {

/// A row of turns at some distance beyond the obstacle's reach.
struct TurnRow {
  double beyond_nm;
  double depth_nm;
  double spacing_nm;
};

/// By Obstacle::Row.
constexpr std::array<TurnRow, 2> turn_rows{{{0.35, 0.8, 1.8}, {1.3, 1.6, 4.5}}};
/// A turn with less room than this to either side lies in a hollow, into which no good path bends.
constexpr double least_run_nm = 3.5;
constexpr double most_cells_across = 700;

/// The corners of the chart's reach are mostly too far for any detour.
class DetourRange {
 public:
  explicit DetourRange(const Chart& chart) {
    const Settings& settings = chart.settings();
    for (std::size_t route = 0; route < chart.tracks.size(); ++route) {
      // A way of some length keeps within half of it from the middle between its ends.
      const double nm = (chart.lengths[route] + settings.max_detour + settings.gate_width).nm() / 2;
      for (const Track& track : chart.tracks[route]) {
        const geo::Point middle = turned(0.5 * (track.path.front().point + track.path.back().point));
        for (const double way : {-nm, nm}) diamond_.add(middle + geo::Point{way, way});
      }
    }
  }

  [[nodiscard]] bool may_hold(geo::Point point, double beyond_nm) const {
    return diamond_.grown(beyond_nm).contains(turned(point));
  }

 private:
  /// By 45°.
  static geo::Point turned(geo::Point point) { return (1 / std::numbers::sqrt2) * (point + left_of(point)); }

  geo::Box diamond_;
};

/// Places offered row by row from the south, thinned to a spacing.
class Thinned {
 public:
  explicit Thinned(double spacing_nm) : spacing_nm_(spacing_nm) {}

  /// Those that face each other across a gap do not crowd each other out.
  [[nodiscard]] bool has_room_for(geo::Point place, geo::Point outward) const {
    for (auto other = kept_.rbegin(); other != kept_.rend() && place.y - other->from.y < spacing_nm_;
         ++other) {
      if (squared_distance(place, other->from) < spacing_nm_ * spacing_nm_ && dot(outward, other->to) > 0)
        return false;
    }
    return true;
  }
  void keep(geo::Point place, geo::Point outward) { kept_.push_back({place, outward}); }

 private:
  double spacing_nm_;
  std::vector<geo::Segment> kept_;
};

std::vector<Turn> find_turns(const geo::Region& region, geo::Length reach, const TurnRow& row,
                             const geo::Box& area, const Chart& chart) {
  const double cell_nm =
      std::max({row.depth_nm, reach.nm() / 8, std::max(area.size().x, area.size().y) / most_cells_across});
  const double furthest_nm = reach.nm() + row.beyond_nm + cell_nm;
  NearestOutline nearest(area, cell_nm, furthest_nm);
  const DetourRange range(chart);
  for (const geo::Point site : nearest.sites_along(region)) {
    if (range.may_hold(site, furthest_nm + least_run_nm)) nearest.add_site(site);
  }

  std::vector<Turn> turns;
  Thinned thinned(row.spacing_nm);
  nearest.for_each_beyond(reach.nm() + row.beyond_nm, [&](geo::Point place, geo::Point outline) {
    if (!range.may_hold(place, 0)) return;
    const geo::Point outward = (1 / norm(place - outline)) * (place - outline);
    const geo::Point run = least_run_nm * left_of(outward);
    const auto is_hollow = [&](double share) {
      return nearest.is_surely_within(place + share * run, reach.nm());
    };
    if (std::ranges::any_of(std::array{-1.0, 1.0, -0.6, 0.6}, is_hollow) ||
        !thinned.has_room_for(place, outward) || region.touches({place - run, place + run}, reach))
      return;
    Waypoint rounded = rounded_point(place, chart);
    if (region.touches(rounded.point, reach + geo::Length::nm(row.beyond_nm / 2))) return;
    thinned.keep(place, outward);
    turns.push_back({std::move(rounded), outward});
  });
  return turns;
}

}  // namespace

Waypoint rounded_point(geo::Point point, const Chart& chart) {
  const geo::Position position = in_whole_minutes(chart.mesh.to_position(point));
  return {.position = position, .point = chart.mesh.to_point(position, point)};
}

struct Obstacle::Found {
  std::array<Lazy<std::vector<Turn>>, turn_rows.size()> turns;
};

Obstacle::Obstacle(geo::Region region, geo::Length reach, const Chart& chart, std::optional<geo::Box> area)
    : region_(std::move(region)),
      reach_(reach),
      chart_(&chart),
      area_(area.value_or(chart.reach())),
      found_(std::make_shared<Found>()) {}

Obstacle Obstacle::outlying(const geo::Region& region, geo::Length reach, const Chart& chart) {
  Obstacle obstacle(region, reach, chart);
  const geo::Point middle = chart.reach().centre();
  // By bisection, to a 64th.
  double step_nm = norm(chart.reach().size()) / 4;
  obstacle.clear_.centre = middle;
  for (int i = 0; i < 6; ++i, step_nm /= 2) {
    if (!region.touches(middle, reach + geo::Length::nm(obstacle.clear_.radius_nm + step_nm)))
      obstacle.clear_.radius_nm += step_nm;
  }
  return obstacle;
}

const std::vector<Turn>& Obstacle::turns(Row row) const {
  const auto i = static_cast<std::size_t>(row);
  return found_->turns[i].get([&] {
    return region_.empty() ? std::vector<Turn>() : find_turns(region_, reach_, turn_rows[i], area_, *chart_);
  });
}

}  // namespace echoroute::routing
