#include "echoroute/scheduling/flow/network.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace echoroute::scheduling::flow {
namespace {

std::vector<Stage> stages_of(const Path& path, std::size_t periods) {
  std::vector<Stage> stages(1);
  for (std::size_t period = 0; period < path.legs.size(); ++period) {
    const Leg& leg = path.legs[period];
    for (const std::size_t node : leg.nodes) stages.back().cells.push_back(node * periods + period);
    if (!leg.then_hold) continue;
    for (const std::size_t node : leg.then_hold->nodes)
      stages.back().holding_cells.push_back(node * periods + period);
    stages.emplace_back();
  }
  return stages;
}

}  // namespace

Network::Network(const Problem& problem, Weights weights) : problem_(&problem), weights_(weights) {
  for (const Path& path : problem.paths) stages_.push_back(stages_of(path, problem.periods));
  for (const Node& node : problem.nodes) {
    for (const Capacity& capacity : node.capacities) add_tiers(capacity, weights.risk * node.excess_cost);
  }
}

/// The cost changes only next to a capacity value, so scenarios that agree add nothing.
void Network::add_tiers(const Capacity& capacity, double excess_cost) {
  const int limit = std::min(capacity.limit.value_or(no_limit), no_limit);
  std::vector<int> ends{limit};
  for (const Chance& chance : capacity.chances) {
    if (chance.flights < limit)
      ends.insert(ends.end(),
                  {static_cast<int>(chance.flights), static_cast<int>(std::ceil(chance.flights))});
  }
  std::ranges::sort(ends);
  for (const int until : ends) {
    if (until == 0) continue;
    double cost = 0;
    for (const Chance& chance : capacity.chances)
      cost += excess_cost * chance.probability * std::clamp(until - chance.flights, 0.0, 1.0);
    if (tiers_.size() > first_tier_.back() && tiers_.back().cost == cost) tiers_.pop_back();
    tiers_.push_back({until, cost});
  }
  first_tier_.push_back(tiers_.size());
}

double Network::next_cost(std::size_t cell, int load) const {
  for (const Tier& tier : tiers(cell)) {
    if (load < tier.until) return tier.cost;
  }
  return impossible;
}

double Network::delay_cost(std::size_t flight, const Trajectory& trajectory) const {
  const int extra = problem_->flights[flight].options[trajectory.option].extra_periods;
  return weights_.ground * trajectory.ground_periods +
         weights_.air * std::accumulate(trajectory.air_periods.begin(), trajectory.air_periods.end(), extra);
}

double Network::cost(const Plan& plan) const {
  std::vector<int> loads(cells());
  double total = 0;
  for (std::size_t flight = 0; flight < plan.size(); ++flight) {
    if (plan[flight]) {
      total += delay_cost(flight, *plan[flight]);
      for_each_cell(flight, *plan[flight],
                    [&](std::size_t cell) { total += next_cost(cell, loads[cell]++); });
    } else if (weights_.absence != impossible) {
      total += weights_.absence;
    }
  }
  return total;
}

}  // namespace echoroute::scheduling::flow
