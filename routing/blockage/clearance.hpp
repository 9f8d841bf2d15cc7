#pragma once

#include <climits>
#include <span>

#include "echoroute/routing/airspace/chart.hpp"
#include "echoroute/routing/blockage/min_cut.hpp"
#include "echoroute/routing/blockage/weather.hpp"

namespace echoroute::routing {

/// What bars the tracks of one airport: far out, any no-go storm within the margin; near the field, only a
/// core within half of it. It refers to the settings.
class ClearanceRule {
 public:
  /// Settings alone give the rule for far out.
  ClearanceRule(const Settings& settings, NearField near = {})  // NOLINT(google-explicit-constructor)
      : settings_(&settings), near_(near) {}
  ClearanceRule(const Chart& chart, std::size_t airport)
      : ClearanceRule(chart.settings(), chart.near_field(airport)) {}

  [[nodiscard]] const Settings& settings() const { return *settings_; }
  [[nodiscard]] const NearField& near_field() const { return near_; }
  [[nodiscard]] int full_lanes() const {
    return static_cast<int>(2 * (settings_->half_width / settings_->lane_width) + 1e-9);
  }
  /// Near the field, weather that does not bar a track takes at most half of its lanes.
  [[nodiscard]] int fewest_near_lanes() const { return (full_lanes() + 1) / 2; }

  /// `margins` scales the margin, to ask for room to spare.
  [[nodiscard]] bool bars(const NoGo& no_go, const geo::Segment& leg, double margins = 1) const;
  [[nodiscard]] bool bars(const NoGo& no_go, const Path& track, double margins = 1) const;
  /// Each stretch against the storms of its own step.
  [[nodiscard]] bool bars(std::span<const NoGo> by_step, std::span<const Stretch> stretches) const;

  /// The lanes left in the leg's corridor, whether or not its centre line is clear. Where there are
  /// plainly `enough` it may say just that, which spares a cut.
  [[nodiscard]] int lanes(const NoGo& no_go, const geo::Segment& leg, int enough = INT_MAX) const;
  /// The same for a member of the ensemble, by the quicker count of `straight_lanes`.
  [[nodiscard]] int member_lanes(const NoGo& no_go, const geo::Segment& leg) const;
  [[nodiscard]] int member_lanes(std::span<const NoGo> by_step, std::span<const Stretch> stretches) const;

  /// As that, but where a storm shuts the corridor and there is room beside it, a detour is taken to have
  /// half of them.
  [[nodiscard]] int lanes_with_detours(std::span<const NoGo> by_step,
                                       std::span<const Stretch> stretches) const;

 private:
  [[nodiscard]] int count_lanes(const NoGo& no_go, const geo::Segment& leg,
                                int (*count)(const Corridor&, const Hazard&, geo::Length)) const;
  [[nodiscard]] bool has_room_beside(const NoGo& no_go, const geo::Segment& leg) const;

  const Settings* settings_;
  NearField near_;
};

}  // namespace echoroute::routing
