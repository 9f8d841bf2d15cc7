#include "echoroute/scheduling/slots/part.hpp"

#include <algorithm>
#include <array>

#include "echoroute/scheduling/slots/loads.hpp"
#include "echoroute/scheduling/slots/queue_model.hpp"

namespace echoroute::scheduling::slots {
namespace {

/// The lengths of the stretches that are solved again, each with the rest of the day held still.
constexpr std::array stretch_slots{24, 48};
constexpr int stretch_node_limit = 20;

class PartSearch {
 public:
  PartSearch(const Grid& grid, Part& part, Deadline deadline, std::uint64_t seed)
      : grid_(&grid),
        part_(&part),
        model_(grid, cost_of(part.delays).unplaced > 0),
        deadline_(deadline),
        seed_(seed) {}

  void run() {
    solve_whole({.node_limit = 0, .dive_first = true});
    for (const int length : stretch_slots) solve_stretches(length);
    solve_whole({});
  }

 private:
  [[nodiscard]] bool is_over() const { return cost_of(part_->delays) == part_->bound || deadline_.passed(); }

  void solve_whole(IntegerProgram::Options options) {
    if (is_over()) return;
    options.start = model_.values_of(part_->delays);
    options.seed = seed_;
    const auto solution = model_.program().solve(deadline_, options);
    if (is_solved(solution.status)) part_->delays = model_.delays_of(solution.values);
    if (solution.bound) part_->bound = std::max(part_->bound, model_.least_cost(*solution.bound));
  }

  /// Stretches overlap by half, and start only where a flight is delayed or left out.
  void solve_stretches(int length) {
    std::optional<Slot> covered;
    for (std::size_t flight = 0; flight < part_->delays.size(); ++flight) {
      const Slot planned = grid_->flights[flight].planned;
      if (part_->delays[flight] == 0 || planned < covered) continue;
      if (is_over()) return;
      const SlotRun stretch{planned - length / 4, planned + length * 3 / 4};
      covered = planned + length / 2;
      part_->delays = model_.delays_of(model_.program().improve(model_.variables_in(stretch), deadline_,
                                                                {.start = model_.values_of(part_->delays),
                                                                 .node_limit = stretch_node_limit,
                                                                 .seed = seed_,
                                                                 .dive_first = true}));
    }
  }

  const Grid* grid_;
  Part* part_;
  QueueModel model_;
  Deadline deadline_;
  std::uint64_t seed_;
};

}  // namespace

void improve(const SlotProblem& problem, Part& part, Deadline deadline, std::uint64_t seed) {
  const Grid grid(problem, part.flights);
  part.delays = Loads(grid, part.delays).delays();
  if (cost_of(part.delays) != part.bound && !deadline.passed()) PartSearch(grid, part, deadline, seed).run();
  part.cut_short = part.cut_short || (cost_of(part.delays) != part.bound && deadline.passed());
}

}  // namespace echoroute::scheduling::slots
