#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "echoroute/scheduling/flow/problem.hpp"

namespace echoroute::scheduling::flow {

inline constexpr double impossible = std::numeric_limits<double>::infinity();

/// What the search minimises.
struct Weights {
  double ground = 0;  ///< For each period.
  double air = 0;
  double risk = 0;
  /// For each flight left out. While it is `impossible`, flights that a plan lacks are no part of the search.
  double absence = impossible;
};

/// The legs of a path from one holding to the next. Cells are those of a flight that starts in period 0.
struct Stage {
  std::vector<std::size_t> cells;
  /// For the period of the stage's last leg; each period of holding adds 1.
  std::vector<std::size_t> holding_cells;
};

/// Each flight in a cell, up to the `until`-th, adds `cost`.
struct Tier {
  int until = 0;
  double cost = 0;
};

/// The problem as the search sees it. A cell is a node in a period, and its cost is convex in its load.
class Network {
 public:
  static constexpr int no_limit = 1'000'000;

  /// `problem` must outlive the network.
  Network(const Problem& problem, Weights weights);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Weights& weights() const { return weights_; }
  [[nodiscard]] std::size_t cells() const { return first_tier_.size() - 1; }
  [[nodiscard]] const std::vector<Stage>& stages(const Option& option) const { return stages_[option.path]; }

  /// In order of rising cost. The last ends at the cell's limit; a closed cell has none.
  [[nodiscard]] std::span<const Tier> tiers(std::size_t cell) const {
    return std::span(tiers_).subspan(first_tier_[cell], first_tier_[cell + 1] - first_tier_[cell]);
  }
  /// What one more flight adds to a cell that has `load`; `impossible` if it is full.
  [[nodiscard]] double next_cost(std::size_t cell, int load) const;

  [[nodiscard]] double delay_cost(std::size_t flight, const Trajectory& trajectory) const;
  /// The cost of a plan that keeps every limit.
  [[nodiscard]] double cost(const Plan& plan) const;

  void for_each_cell(std::size_t flight, const Trajectory& trajectory, auto&& visit) const {
    const Option& option = problem_->flights[flight].options[trajectory.option];
    std::size_t shift = option.first_period + trajectory.ground_periods;
    const std::vector<Stage>& all = stages(option);
    for (std::size_t stage = 0; stage < all.size(); ++stage) {
      for (const std::size_t cell : all[stage].cells) visit(cell + shift);
      for (int left = stage + 1 < all.size() ? trajectory.air_periods[stage] : 0; left > 0; --left) {
        ++shift;
        for (const std::size_t cell : all[stage].holding_cells) visit(cell + shift);
      }
    }
  }

 private:
  void add_tiers(const Capacity& capacity, double excess_cost);

  const Problem* problem_;
  Weights weights_;
  std::vector<std::vector<Stage>> stages_;  ///< By path.
  std::vector<Tier> tiers_;
  std::vector<std::size_t> first_tier_{0};
};

}  // namespace echoroute::scheduling::flow
