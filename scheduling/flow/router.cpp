#include "echoroute/scheduling/flow/router.hpp"

namespace echoroute::scheduling::flow {
namespace {

double price_of(const std::vector<std::size_t>& cells, std::span<const double> prices, std::size_t shift) {
  double sum = 0;
  for (const std::size_t cell : cells) sum += prices[cell + shift];
  return sum;
}

}  // namespace

double Lattice::flying_cost(std::size_t stage, std::size_t held) const {
  return price_of((*stages_)[stage].cells, prices_, held);
}

double Lattice::holding_cost(std::size_t stage, std::size_t held) const {
  return air_ + price_of((*stages_)[stage].holding_cells, prices_, held);
}

void Lattice::fill(const Network& network, const Option& option, std::span<const double> prices,
                   std::size_t width) {
  stages_ = &network.stages(option);
  prices_ = prices.subspan(std::min<std::size_t>(option.first_period, prices.size()));
  air_ = network.weights().air;
  width_ = width;
  ready_.resize(stages() * width);
  by_holding_.resize(ready_.size());
  for (std::size_t held = 0; held < width; ++held)
    ready_[held] = network.weights().ground * static_cast<double>(held) + air_ * option.extra_periods;
  for (std::size_t stage = 0; stage + 1 < stages(); ++stage) {
    double earlier = impossible;
    for (std::size_t held = 0; held < width; ++held) {
      const double flown = cost_to(stage, held) + flying_cost(stage, held);
      const double waited = earlier + air_ < flown ? earlier + holding_cost(stage, held) : impossible;
      earlier = std::min(flown, waited);
      ready_[(stage + 1) * width + held] = earlier;
      by_holding_[(stage + 1) * width + held] = static_cast<char>(waited < flown);
    }
  }
}

std::pair<std::size_t, double> Lattice::cheapest() const {
  std::pair<std::size_t, double> best{0, impossible};
  for (std::size_t held = 0; held < width_; ++held) {
    const double cost = cost_to(stages() - 1, held) + flying_cost(stages() - 1, held);
    if (cost < best.second) best = {held, cost};
  }
  return best;
}

Trajectory Lattice::trace(std::size_t option, std::size_t held) const {
  Trajectory trajectory{.option = option, .air_periods = std::vector<int>(stages() - 1)};
  for (std::size_t stage = stages() - 1; stage > 0; --stage) {
    for (; by_holding_[stage * width_ + held] != 0; --held) ++trajectory.air_periods[stage - 1];
  }
  trajectory.ground_periods = static_cast<int>(held);
  return trajectory;
}

Routing route(const Network& network, std::size_t flight, std::span<const double> prices, Lattice& lattice) {
  const Flight& filed = network.problem().flights[flight];
  const Weights& weights = network.weights();
  const double least_per_period = std::min(weights.ground, weights.air);
  Routing best{.cost = weights.absence};
  for (std::size_t index = 0; index < filed.options.size(); ++index) {
    const Option& option = filed.options[index];
    // Ground holding alone is quick to price, and rules out all holding that costs more by itself.
    double to_beat = best.cost - weights.air * option.extra_periods;
    std::size_t width = 0;
    for (; width < full_width(filed, option) && least_per_period * static_cast<double>(width) < to_beat;
         ++width) {
      double cost = weights.ground * static_cast<double>(width);
      for (const Stage& stage : network.stages(option))
        cost += price_of(stage.cells, prices, option.first_period + width);
      to_beat = std::min(to_beat, cost);
    }
    if (width == 0) continue;
    lattice.fill(network, option, prices, width);
    const auto [held, cost] = lattice.cheapest();
    if (cost < best.cost) best = {lattice.trace(index, held), cost};
  }
  return best;
}

}  // namespace echoroute::scheduling::flow
