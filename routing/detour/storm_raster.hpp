#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "echoroute/routing/airspace/chart.hpp"
#include "echoroute/routing/blockage/weather.hpp"

namespace echoroute::routing {

/// The steps of a forecast, one bit each.
using StepSet = std::uint32_t;

/// The steps from `first`, and `more` after it, of which the forecast's last stands for all later ones.
[[nodiscard]] inline StepSet steps_from(std::size_t first, std::size_t more, std::size_t steps) {
  const std::size_t last = std::min(first + more, steps - 1);
  return ((StepSet{2} << last) - 1) & ~((StepSet{1} << std::min(first, last)) - 1);
}

/// The storms on a grid of about a mile. It never says that a leg is clear: it spares the exact test for most
/// that are not, and weighs those that are.
class StormRaster {
 public:
  StormRaster(const Chart& chart, const Weather& weather, const Outlook& outlook);

  /// Of legs to some of the `places`, drops those that surely enter the hazard of that step away from the
  /// field. The rest are moved to the front of `ends`, and counted.
  [[nodiscard]] std::size_t keep_unblocked(geo::Point from, std::span<std::uint32_t> ends,
                                           std::span<const geo::Point> places, std::size_t step,
                                           const NearField& near) const;

  /// True only if a leg so enters the hazard that is forecast for the flights of the window.
  [[nodiscard]] bool will_surely_block(const geo::Segment& leg, double flown_nm, const Clock& clock,
                                       std::size_t window, const NearField& near) const;

  /// The steps at which a point away from the field surely lies in the hazard.
  [[nodiscard]] StepSet barred_steps(geo::Point point, const NearField& near) const {
    const std::optional<int> cell = cell_at(point);
    return cell && !near.holds(point) ? barred_[*cell] : 0;
  }

  /// Whether a point is within about half a lane of the present hazard.
  [[nodiscard]] bool is_cramped(geo::Point point) const {
    const std::optional<int> cell = cell_at(point);
    return cell && squared_to_no_go_[*cell] <= cramped_squared_;
  }

  /// The leg's miles, weighted by how near they run to rain that may grow or drift onto them.
  [[nodiscard]] double exposed_nm(const geo::Segment& leg, double flown_nm, const Clock& clock,
                                  std::size_t window) const;

 private:
  struct LegSamples;

  [[nodiscard]] geo::Point in_cells(geo::Point point) const { return cells_per_nm_ * (point - origin_); }
  [[nodiscard]] std::optional<int> cell_at(geo::Point point) const {
    const geo::Point at = in_cells(point) + geo::Point{0.5, 0.5};
    if (at.x < 0 || at.y < 0 || at.x >= columns_ || at.y >= rows_) return std::nullopt;
    return static_cast<int>(at.y) * columns_ + static_cast<int>(at.x);
  }
  template <class Visit>
  bool any_sample(const LegSamples& samples, const Visit& visit) const;
  template <class Paint>
  void fill(const geo::Region& region, const Paint& paint) const;
  template <class Paint>
  void fill_near_outline(const geo::Region& region, double reach_nm, const Paint& paint) const;
  /// In cells, and only so far.
  [[nodiscard]] std::vector<std::uint8_t> squared_distances(const geo::Region& region) const;
  void add_exposure(const std::vector<std::uint8_t>& squared, double full_nm, double fading_nm, float weight);

  geo::Point origin_;
  double cell_nm_;
  double cells_per_nm_;
  int columns_;
  int rows_;
  std::vector<StepSet> barred_;  ///< With one more cell, which stays clear.
  std::vector<StepSet> likely_;  ///< Empty without a forecast.
  std::vector<float> exposure_;
  std::vector<std::uint8_t> squared_to_no_go_;
  int cramped_squared_ = 0;
};

}  // namespace echoroute::routing
