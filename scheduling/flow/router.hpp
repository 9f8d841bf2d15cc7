#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "echoroute/scheduling/flow/network.hpp"

namespace echoroute::scheduling::flow {

/// The ways of flying one option, as a grid of stages by periods of holding so far, with a price on each
/// cell.
class Lattice {
 public:
  /// Finds the cheapest way to each point, for holding of less than `width` periods in all.
  void fill(const Network& network, const Option& option, std::span<const double> prices, std::size_t width);

  /// Of flying the stage with that much holding behind it.
  [[nodiscard]] double flying_cost(std::size_t stage, std::size_t held) const;
  /// Of the period, after the stage, that brings the holding to `held`.
  [[nodiscard]] double holding_cost(std::size_t stage, std::size_t held) const;
  /// The cheapest way to be ready to fly the stage.
  [[nodiscard]] double cost_to(std::size_t stage, std::size_t held) const {
    return ready_[stage * width_ + held];
  }
  [[nodiscard]] std::size_t stages() const { return stages_->size(); }

  /// The holding with which the whole option is cheapest, and that cost.
  [[nodiscard]] std::pair<std::size_t, double> cheapest() const;
  [[nodiscard]] Trajectory trace(std::size_t option, std::size_t held) const;

 private:
  const std::vector<Stage>* stages_ = nullptr;
  std::span<const double> prices_;  ///< From the option's first period on.
  double air_ = 0;
  std::size_t width_ = 0;
  std::vector<double> ready_;
  std::vector<char> by_holding_;
};

struct Routing {
  std::optional<Trajectory> trajectory;  ///< Absent if the flight is best left out, or cannot fly.
  double cost = impossible;
};

/// A flight's cheapest trajectory at the given prices, which must not be negative. `lattice` is working
/// space.
[[nodiscard]] Routing route(const Network& network, std::size_t flight, std::span<const double> prices,
                            Lattice& lattice);

/// The periods of holding that the option allows, plus 1; 0 if the option is too long by itself.
[[nodiscard]] inline std::size_t full_width(const Flight& flight, const Option& option) {
  return static_cast<std::size_t>(std::max(0, flight.max_delay_periods - option.extra_periods + 1));
}

}  // namespace echoroute::scheduling::flow
