#include "echoroute/routing/blockage/clearance.hpp"

#include <algorithm>

#include "echoroute/routing/blockage/straight_lanes.hpp"

namespace echoroute::routing {

bool ClearanceRule::bars(const NoGo& no_go, const geo::Segment& leg, double margins) const {
  if (no_go.storms.empty()) return false;
  const geo::Length margin = margins * settings_->margin;
  const NearField::Parts parts = near_.split(leg);
  return (parts.near && no_go.cores.touches(*parts.near, 0.5 * margin)) ||
         parts.any_far([&](const geo::Segment& part) { return no_go.storms.touches(part, margin); });
}

bool ClearanceRule::bars(const NoGo& no_go, const Path& track, double margins) const {
  return std::ranges::any_of(legs_of(track),
                             [&](const geo::Segment& leg) { return bars(no_go, leg, margins); });
}

bool ClearanceRule::bars(std::span<const NoGo> by_step, std::span<const Stretch> stretches) const {
  return std::ranges::any_of(
      stretches, [&](const Stretch& stretch) { return bars(by_step[stretch.step], stretch.way); });
}

int ClearanceRule::lanes(const NoGo& no_go, const geo::Segment& leg, int enough) const {
  if (enough == 0 || (enough < full_lanes() &&
                      !no_go.storms.touches(leg, 0.5 * enough * settings_->lane_width + settings_->margin)))
    return enough;
  return count_lanes(no_go, leg, open_lanes);
}

int ClearanceRule::member_lanes(const NoGo& no_go, const geo::Segment& leg) const {
  return count_lanes(no_go, leg, straight_lanes);
}

int ClearanceRule::count_lanes(const NoGo& no_go, const geo::Segment& leg,
                               int (*count)(const Corridor&, const Hazard&, geo::Length)) const {
  if (!no_go.storms.touches(leg, settings_->half_width + settings_->margin)) return full_lanes();
  const auto lanes_along = [&](const geo::Segment& part) {
    return count({part, settings_->half_width}, {no_go.storms, settings_->margin}, settings_->lane_width);
  };
  const NearField::Parts parts = near_.split(leg);
  if (parts.near && no_go.cores.touches(*parts.near, 0.5 * settings_->margin)) return 0;
  int least = parts.near ? std::max(lanes_along(*parts.near), fewest_near_lanes()) : full_lanes();
  for (const auto& part : parts.far) {
    if (part) least = std::min(least, lanes_along(*part));
  }
  return least;
}

bool ClearanceRule::has_room_beside(const NoGo& no_go, const geo::Segment& leg) const {
  const geo::Length reach = std::min(3 * settings_->half_width, 0.5 * settings_->max_detour);
  const auto has_room = [&](const geo::Segment& part, geo::Length half_width, const Hazard& hazard) {
    return straight_lanes({part, half_width}, hazard, settings_->lane_width) > 0;
  };
  const NearField::Parts parts = near_.split(leg);
  return (!parts.near || has_room(*parts.near, 0.5 * reach, {no_go.cores, 0.5 * settings_->margin})) &&
         !parts.any_far([&](const geo::Segment& part) {
           return !has_room(part, reach, {no_go.storms, settings_->margin});
         });
}

int ClearanceRule::lanes_with_detours(std::span<const NoGo> by_step,
                                      std::span<const Stretch> stretches) const {
  int least = full_lanes();
  for (const auto& [way, step] : stretches) {
    const int own = member_lanes(by_step[step], way);
    if (own == 0 && !has_room_beside(by_step[step], way)) return 0;
    least = std::min(least, own > 0 ? own : std::max(full_lanes() / 2, 1));
  }
  return least;
}

int ClearanceRule::member_lanes(std::span<const NoGo> by_step, std::span<const Stretch> stretches) const {
  int least = full_lanes();
  for (const auto& [way, step] : stretches) {
    least = std::min(least, member_lanes(by_step[step], way));
    if (least == 0) break;
  }
  return least;
}

}  // namespace echoroute::routing
