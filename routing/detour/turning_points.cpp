#include "echoroute/routing/detour/turning_points.hpp"

#include <algorithm>
#include <set>

namespace echoroute::routing {
namespace {

/// No detour turns nearer to its airport than this.
constexpr double over_field_nm = 4;

enum class Zone { far, near, any };

void add_turns(const Obstacle& obstacle, Obstacle::Row row, Zone zone, std::optional<std::size_t> step,
               const Barriers& barriers, TurningPoints& points) {
  if (zone == Zone::near && barriers.near_field.radius_nm == 0) return;
  // An obstacle's turns are known to be clear of it, and these are most of them.
  const bool is_clear_of_storms = &obstacle == &barriers.present.far;
  for (const Turn& turn : obstacle.turns(row)) {
    const geo::Point point = turn.waypoint.point;
    if (zone != Zone::any && barriers.near_field.holds(point) != (zone == Zone::near)) continue;
    if (!is_clear_of_storms) {
      add_point({turn.waypoint, turn.outward, step}, barriers, points);
    } else if (!barriers.restricted.blocks({point, point})) {
      points.push_back({turn.waypoint, turn.outward, step});
    }
  }
}

void add_standing_turns(const Barriers& barriers, Obstacle::Row row, TurningPoints& points) {
  add_turns(barriers.present.far, row, Zone::far, {}, barriers, points);
  add_turns(barriers.present.near, row, Zone::near, {}, barriers, points);
  add_turns(barriers.restricted, row, Zone::any, {}, barriers, points);
}

void add_rounded(geo::Point point, const Chart& chart, const Barriers& barriers, TurningPoints& points) {
  add_point({rounded_point(point, chart)}, barriers, points);
}

bool is_sayable(const Waypoint& fix, const Chart& chart) {
  return spoken_name(fix) == fix.name && find(chart.airspace.airports, fix.name) == nullptr;
}

}  // namespace

void add_point(TurningPoint point, const Barriers& barriers, TurningPoints& points) {
  const NearField overhead{barriers.near_field.centre,
                           std::min(barriers.near_field.radius_nm, over_field_nm)};
  if (!overhead.holds(point.waypoint.point) && !barriers.cover_now(point.waypoint.point))
    points.push_back(std::move(point));
}

TurningPoints points_round_barriers(const Barriers& barriers, std::size_t first_step, std::size_t last_step) {
  TurningPoints points;
  add_standing_turns(barriers, Obstacle::Row::wide, points);
  // A storm moves less in two steps than a wide turn stands off it.
  for (std::size_t step = first_step; step <= last_step && step < barriers.forecast.size(); ++step) {
    if (step % 2 == 1 || step == 0) continue;
    add_turns(barriers.forecast[step].far, Obstacle::Row::wide, Zone::far, step, barriers, points);
    add_turns(barriers.forecast[step].near, Obstacle::Row::wide, Zone::near, step, barriers, points);
  }
  return points;
}

TurningPoints close_points(const Barriers& barriers) {
  TurningPoints points;
  add_standing_turns(barriers, Obstacle::Row::close, points);
  return points;
}

TurningPoints points_round(const Obstacle& obstacle, const Barriers& barriers) {
  TurningPoints points;
  add_turns(obstacle, Obstacle::Row::wide, Zone::any, {}, barriers, points);
  return points;
}

TurningPoints points_in_the_open(const Chart& chart, std::size_t airport, const Barriers& barriers) {
  constexpr double fix_spacing_nm = 6;
  TurningPoints points;
  std::set<std::pair<long, long>> taken;
  for (const Waypoint& fix : chart.fixes) {
    if (is_sayable(fix, chart) &&
        taken.emplace(std::lround(fix.point.x / fix_spacing_nm), std::lround(fix.point.y / fix_spacing_nm))
            .second)
      add_point({.waypoint = fix, .is_published = true}, barriers, points);
  }

  for (const Direction kind : both_directions) {
    if (chart.runways[airport][kind].empty()) continue;
    const RunwayLine& line = chart.runways[airport][kind].front();
    const double start = line.length_nm();
    add_rounded(line.at(start + 6), chart, barriers, points);
    for (const double side : {-1, 1}) {
      for (const geo::Point offset :
           {geo::Point{start + 3.5, 3}, {start + 2, 7}, {start + 2, 11}, {2, 6}, {2, 12}})
        add_rounded(line.at(offset.x, side * offset.y), chart, barriers, points);
    }
  }
  return points;
}

TurningPoints gate_points(const Chart& chart, std::size_t route, const Barriers& barriers) {
  constexpr double spacing_nm = 3.7;
  constexpr double rounding_nm = 0.75;
  const geo::Point field = chart.field_of(route);
  const geo::Point outer = chart.outer_end(route, chart.routes[route]).point;
  const double range_nm = norm(outer - field);
  const double width_nm = chart.settings().gate_width.nm();
  TurningPoints points;
  if (range_nm < spacing_nm) return points;

  const auto is_in_gate = [&](geo::Point point) {
    const double shift_nm = norm(point - outer);
    return shift_nm >= 1 && shift_nm <= 0.99 * width_nm;
  };
  const auto is_crowded = [&](geo::Point point) {
    return std::ranges::any_of(
        points, [&](const TurningPoint& other) { return norm(other.waypoint.point - point) < spacing_nm; });
  };
  for (const Waypoint& fix : chart.fixes) {
    if (is_in_gate(fix.point) && norm(fix.point - field) >= range_nm && !is_crowded(fix.point) &&
        is_sayable(fix, chart))
      add_point({.waypoint = fix, .is_published = true}, barriers, points);
  }
  const geo::Point radial = (1 / range_nm) * (outer - field);
  const int each_side = static_cast<int>(width_nm / spacing_nm);
  for (const double beyond_nm : {rounding_nm, 0.5 * width_nm}) {
    for (int i = -each_side; i <= each_side; ++i) {
      const double angle = i * spacing_nm / range_nm;
      add_rounded(
          field + (range_nm + beyond_nm) * (std::cos(angle) * radial + std::sin(angle) * left_of(radial)),
          chart, barriers, points);
    }
  }
  std::erase_if(points, [&](const TurningPoint& point) { return !is_in_gate(point.waypoint.point); });
  return points;
}

}  // namespace echoroute::routing
