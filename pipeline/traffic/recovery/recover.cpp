#include "echoroute/pipeline/traffic/recovery/recover.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "echoroute/pipeline/traffic/itinerary.hpp"
#include "echoroute/pipeline/traffic/schedule_warnings.hpp"

namespace echoroute::pipeline {

namespace recovery = scheduling::recovery;

RecoverResult run_recover(const SolverInput& input, const SolverSettings& solver,
                          const RecoverSettings& settings) {
  const auto deadline = scheduling::Deadline::after(solver.limits.time_limit, solver.limits.stop);
  const recovery::Problem problem = recovery_problem(input, settings.rules);
  const recovery::Result found = solve(problem, settings.method,
                                       {solver.limits.time_limit, solver.limits.seed,
                                        solver.limits.time_limit - deadline.remaining(), solver.limits.stop});

  const std::size_t chosen = std::min<std::size_t>(std::max(settings.plan, 0), found.front.size() - 1);
  const recovery::Plan& plan = found.front[chosen];
  Schedule schedule{found.outcome, unassigned(input.flights), input.warnings};
  merge_warnings(schedule.warnings, unrouted_warnings(input));
  for (std::size_t index = 0; index < plan.schedule.size(); ++index) {
    if (!plan.schedule[index]) continue;
    schedule.rows[index].assigned = plan.schedule[index]->time;
    schedule.rows[index].runway = problem.runways[plan.schedule[index]->runway].id;
  }
  merge_warnings(schedule.warnings, schedule_warnings(input, schedule));
  schedule.outcome.objective = scheduling::in_minutes(plan.total_delay);
  if (chosen > 0 && schedule.is_solved()) schedule.outcome.status = scheduling::Status::feasible;
  return {.schedule = std::move(schedule),
          .settings = settings,
          .problem = problem,
          .front = found.front,
          .chosen = chosen,
          .risks = assess_risks(problem, plan.schedule),
          .fcfs = {found.fcfs, assess_risks(problem, found.fcfs.schedule)},
          .fcfs_in_order = {found.fcfs_in_order, assess_risks(problem, found.fcfs_in_order.schedule)}};
}

std::vector<scheduling::Violation> check_recover(const SolverInput& input, const MatchedRows& rows,
                                                 const RecoveryRules& rules) {
  const recovery::Problem problem = recovery_problem(input, rules);
  recovery::Schedule assigned(problem.flights.size());
  std::vector<scheduling::Violation> violations;
  for (std::size_t index = 0; index < assigned.size(); ++index) {
    if (rows[index] == nullptr) continue;
    const recovery::Flight& flight = problem.flights[index];
    const std::string& id = rows[index]->runway;
    const auto runway = std::ranges::find_if(problem.runways, [&](const recovery::Runway& each) {
      return each.airport == flight.airport && each.id == id;
    });
    if (!id.empty() && runway == problem.runways.end()) {
      violations.push_back({.rule = "runway",
                            .flights = {flight.id},
                            .detail = fmt::format("its airport has no runway {}", id)});
    } else {
      assigned[index] = {
          *rows[index]->assigned,
          id.empty() ? flight.runways.front() : static_cast<std::size_t>(runway - problem.runways.begin())};
    }
  }
  std::ranges::move(check(problem, assigned), std::back_inserter(violations));
  return violations;
}

}  // namespace echoroute::pipeline
