#include <array>
#include <cmath>

#include <tbb/parallel_for.h>

#include "echoroute/scheduling/flow/formulation.hpp"
#include "echoroute/scheduling/flow/steps.hpp"

namespace echoroute::scheduling::flow {
namespace {

constexpr int pricing_iterations = 1000;
constexpr std::size_t rebuilding_rounds = 15;
constexpr std::array<std::size_t, 3> haggling_rounds{300, 1200, 4000};
constexpr std::size_t parallel_hagglers = 2;
/// Within this share of the bound, the longest haggling seldom pays.
constexpr double narrow_gap = 0.003;
/// Each step may take this share of the time that is left; a last program takes it all.
constexpr double share_of_step = 0.4;

/// The margin of the first integer program, as a share of a flight's mean cost.
constexpr double first_margin = 0.1;
constexpr double margin_growth = 6;
constexpr int nodes_before_last_program = 50;
/// A larger program would take a gigabyte, and CBC would not improve on it.
constexpr std::size_t most_arcs = 150'000;
constexpr double solver_error = 1e-7;

/// Prices give a bound and guide a local search; integer programs over ever more arcs then close the gap.
class Optimiser {
 public:
  Optimiser(const Network& network, Plan plan, Deadline deadline, std::uint64_t seed)
      : network_(network), plan_(std::move(plan)), deadline_(deadline), seed_(seed), dice_(seed) {}

  Solution run() && {
    cut_short_ = !rebuild(network_, effort(rebuilding_rounds), dice_, plan_);
    price();
    haggle_in_parallel(haggling_rounds[0]);
    price();
    haggle_in_parallel(haggling_rounds[1]);
    if (cost() - bound_ > narrow_gap * cost()) haggle_in_parallel(haggling_rounds[2]);
    double margin = first_margin * cost() / static_cast<double>(plan_.size() + 1);
    while (!is_closed() && solve_program(margin)) margin *= margin_growth;
    const bool closed = is_closed();
    return {{.status = closed ? Status::optimal : Status::feasible,
             .objective = cost(),
             .bound = closed ? cost() : bound_,
             .cut_short = cut_short_},
            std::move(plan_)};
  }

 private:
  [[nodiscard]] double cost() const { return network_.cost(plan_); }
  [[nodiscard]] bool is_closed() const { return cost() - bound_ <= solver_error * (1 + cost()); }
  [[nodiscard]] Effort effort(std::size_t rounds) const {
    return {rounds, bound_, deadline_.share(share_of_step)};
  }

  void raise_bound(double bound) {
    const bool counts_flights = network_.weights().absence != impossible;
    bound_ =
        std::max(bound_, counts_flights ? std::ceil(bound - solver_error * (1 + std::abs(bound))) : bound);
  }

  void price() {
    if (is_closed()) return;
    priced_ = price_cells(network_, plan_, std::move(priced_.prices), pricing_iterations,
                          deadline_.share(share_of_step));
    cut_short_ = cut_short_ || priced_.cut_short;
    raise_bound(priced_.bound);
  }

  void haggle_in_parallel(std::size_t rounds) {
    if (is_closed()) return;
    struct Haggler {
      Plan plan;
      bool in_time = true;
    };
    std::vector<Haggler> hagglers(parallel_hagglers, {plan_});
    const Effort each = effort(rounds);
    tbb::parallel_for(std::size_t{0}, hagglers.size(), [&](std::size_t index) {
      Dice dice(seed_, rounds + index);
      auto& [plan, in_time] = hagglers[index];
      in_time = haggle(network_, priced_.prices, each, dice, plan);
      in_time = rebuild(network_, effort(rebuilding_rounds), dice, plan) && in_time;
    });
    for (Haggler& haggler : hagglers) {
      if (network_.cost(haggler.plan) < cost()) plan_ = std::move(haggler.plan);
      cut_short_ = cut_short_ || !haggler.in_time;
    }
  }

  /// False if no wider program should follow.
  bool solve_program(double margin) {
    if (deadline_.passed()) {
      cut_short_ = true;
      return false;
    }
    const double gap = cost() - priced_.bound;
    const bool is_last = margin * margin_growth >= gap;
    if (is_last) margin = gap;
    const Formulation formulation(network_, plan_, priced_.prices, margin, most_arcs);
    if (!formulation.is_complete()) return false;
    IntegerProgram::Options options{.start = formulation.start(), .seed = seed_};
    if (!is_last) options.node_limit = nodes_before_last_program;
    const IntegerProgram::Solution solution =
        formulation.program().solve(is_last ? deadline_ : deadline_.share(share_of_step), options);
    if (is_solved(solution.status)) plan_ = formulation.plan_of(solution.values);
    if (solution.bound) raise_bound(std::min(*solution.bound, priced_.bound + margin));
    cut_short_ = cut_short_ || solution.cut_short;
    return !is_last;
  }

  const Network& network_;
  Plan plan_;
  Deadline deadline_;
  std::uint64_t seed_;
  Dice dice_;
  PricedBound priced_;
  double bound_ = 0;
  bool cut_short_ = false;
};

}  // namespace

Solution optimise(const Network& network, Plan plan, Deadline deadline, std::uint64_t seed) {
  return Optimiser(network, std::move(plan), deadline, seed).run();
}

}  // namespace echoroute::scheduling::flow
