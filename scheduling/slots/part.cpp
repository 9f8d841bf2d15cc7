#include "echoroute/scheduling/slots/part.hpp"

#include <algorithm>
#include <array>

#include "echoroute/scheduling/slots/loads.hpp"
#include "echoroute/scheduling/slots/queue_model.hpp"

namespace echoroute::scheduling::slots {
namespace {

/// A pass through the day that solves stretches of it again, each with the rest held still.
struct Pass {
  int slots = 0;
  int node_limit = 0;
};
constexpr std::array<Pass, 3> stretch_passes{{{24, 0}, {24, 20}, {48, 20}}};
/// The dive gives nothing until it ends, so it must leave time for the stretches.
constexpr double dive_share = 0.7;

class PartSearch {
 public:
  PartSearch(const Grid& grid, Part& part, const Effort& effort)
      : grid_(&grid),
        part_(&part),
        model_(grid, cost_of(part.delays).unplaced > 0),
        deadline_(effort.deadline),
        seed_(effort.seed),
        if_infeasible_(effort.if_infeasible) {}

  void run() {
    const Deadline dive_deadline = deadline_.share(dive_share);
    solve_whole(dive_deadline, {.node_limit = 0, .dive_first = true});
    part_->cut_short = part_->cut_short || dive_deadline.passed();
    for (const Pass& pass : stretch_passes) solve_stretches(pass);
    solve_whole(deadline_, {});
  }

 private:
  [[nodiscard]] bool is_over() const { return is_settled(*part_, if_infeasible_) || deadline_.passed(); }

  void solve_whole(Deadline deadline, IntegerProgram::Options options) {
    if (is_over()) return;
    options.start = model_.values_of(part_->delays);
    options.seed = seed_;
    const auto solution = model_.program().solve(deadline, options);
    if (is_solved(solution.status)) part_->delays = model_.delays_of(solution.values);
    if (solution.bound) part_->bound = std::max(part_->bound, model_.least_cost(*solution.bound));
  }

  /// Stretches overlap by half, and start only where a flight is delayed or left out.
  void solve_stretches(const Pass& pass) {
    const int length = pass.slots;
    std::optional<Slot> covered;
    for (std::size_t flight = 0; flight < part_->delays.size(); ++flight) {
      const Slot planned = grid_->flights[flight].planned;
      if (part_->delays[flight] == 0 || planned < covered) continue;
      if (is_over()) return;
      const SlotRun stretch{planned - length / 4, planned + length * 3 / 4};
      covered = planned + length / 2;
      part_->delays = model_.delays_of(model_.program().improve(model_.variables_in(stretch), deadline_,
                                                                {.start = model_.values_of(part_->delays),
                                                                 .node_limit = pass.node_limit,
                                                                 .seed = seed_,
                                                                 .dive_first = true}));
    }
  }

  const Grid* grid_;
  Part* part_;
  QueueModel model_;
  Deadline deadline_;
  std::uint64_t seed_;
  IfInfeasible if_infeasible_;
};

}  // namespace

bool is_settled(const Part& part, IfInfeasible if_infeasible) {
  return cost_of(part.delays) == part.bound ||
         (if_infeasible == IfInfeasible::stop && part.bound.unplaced > 0);
}

void improve(const SlotProblem& problem, Part& part, const Effort& effort) {
  const Grid grid(problem, part.flights);
  part.delays = Loads(grid, part.delays).delays();
  if (!is_settled(part, effort.if_infeasible) && !effort.deadline.passed())
    PartSearch(grid, part, effort).run();
  part.cut_short = part.cut_short || (!is_settled(part, effort.if_infeasible) && effort.deadline.passed());
}

}  // namespace echoroute::scheduling::slots
