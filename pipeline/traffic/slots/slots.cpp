#include "echoroute/pipeline/traffic/slots/slots.hpp"

#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/traffic/schedule_warnings.hpp"
#include "echoroute/scheduling/slots/slots.hpp"

namespace echoroute::pipeline {
namespace {

SlotsResult solve_under(const SlotRules& rules, const SolverInput& input, const SolverSettings& solver,
                        scheduling::Deadline deadline) {
  using scheduling::IfInfeasible;
  const scheduling::SlotProblem problem = slot_problem(input, rules);
  const scheduling::SlotPlan plan =
      solve(problem, solver.partial ? IfInfeasible::place_the_rest : IfInfeasible::stop,
            {deadline.remaining(), solver.limits.seed, {}, solver.limits.stop});
  SlotsResult result{{plan.outcome, unassigned(input.flights), input.warnings}, rules};
  merge_warnings(result.schedule.warnings, unrouted_warnings(input));
  for (std::size_t index = 0; index < plan.assigned.size(); ++index)
    result.schedule.rows[index].assigned = plan.assigned[index];
  for (std::vector<scheduling::SlotLoad>& profile : scheduling::load_profiles(problem, plan.assigned))
    result.loads.push_back({problem.resources[result.loads.size()].name, std::move(profile)});
  merge_warnings(result.schedule.warnings, schedule_warnings(input, result.schedule));
  if (solver.with_mps) result.schedule.mps = to_mps(problem);
  return result;
}

}  // namespace

SlotsResult run_slots(const SolverInput& input, const SolverSettings& solver, const SlotsSettings& settings) {
  const auto deadline = scheduling::Deadline::after(solver.limits.time_limit, solver.limits.stop);
  std::size_t runs_left = settings.gammas.size() * settings.capacity_factors.size();
  if (runs_left == 0) throw UsageError("slots needs at least one gamma and one capacity factor.");
  std::optional<SlotsResult> first;
  for (const double gamma : settings.gammas) {
    for (const double factor : settings.capacity_factors) {
      const SlotRules rules{gamma, settings.confidence, factor, settings.scale};
      SlotsResult result =
          solve_under(rules, input, solver, deadline.share(1 / static_cast<double>(runs_left--)));
      const scheduling::Outcome outcome = result.schedule.outcome;
      const DelayTally delay = result.schedule.delay();
      if (!first) first = std::move(result);
      first->sweep.push_back({rules, outcome, delay});
      first->schedule.note_ending(outcome);
    }
  }
  return std::move(*first);
}

std::vector<scheduling::Violation> check_slots(const SolverInput& input, const MatchedRows& rows,
                                               const SlotRules& rules) {
  return check(slot_problem(input, rules), times_of(rows));
}

}  // namespace echoroute::pipeline
