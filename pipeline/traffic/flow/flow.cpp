#include "echoroute/pipeline/traffic/flow/flow.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/traffic/itinerary.hpp"
#include "echoroute/pipeline/traffic/schedule_warnings.hpp"
#include "echoroute/scheduling/flow/check.hpp"
#include "echoroute/scheduling/flow/solve.hpp"

namespace echoroute::pipeline {
namespace {

namespace flow = scheduling::flow;

std::optional<double> expected_capacity(const flow::Capacity& capacity) {
  double mean = 0;
  double left = 1;
  for (const auto [flights, probability] : capacity.chances) {
    mean += probability * flights;
    left -= probability;
  }
  if (left < 1e-9) return mean;
  return capacity.limit ? std::optional(mean + left * *capacity.limit) : std::nullopt;
}

std::vector<FlowLoad> flow_loads(const flow::Problem& problem, const flow::Assessment& filed,
                                 const flow::Assessment& planned) {
  struct Pair {
    flow::Load before;
    flow::Load after;
  };
  std::map<std::pair<std::size_t, int>, Pair> loads;
  for (const flow::Load& load : filed.loads) loads[{load.node, load.period}].before = load;
  for (const flow::Load& load : planned.loads) loads[{load.node, load.period}].after = load;
  std::vector<FlowLoad> all;
  for (const auto& [place, load] : loads) {
    const flow::Node& node = problem.nodes[place.first];
    const flow::Capacity& capacity = node.capacities[place.second];
    all.push_back({.resource = node.name,
                   .start = problem.during(place.second, place.second).start,
                   .before = static_cast<int>(load.before.flights.size()),
                   .after = static_cast<int>(load.after.flights.size()),
                   .limit = capacity.limit,
                   .expected_capacity = expected_capacity(capacity),
                   .risk_before = load.before.risk,
                   .risk = load.after.risk});
  }
  return all;
}

FlowTotals flow_totals(const flow::Problem& problem, const flow::Plan& plan) {
  const flow::Assessment totals = assess(problem, plan);
  const double period_min = scheduling::in_minutes(problem.period);
  const auto is_rerouted = [](const auto& trajectory) { return trajectory && trajectory->option != 0; };
  return {.delay_cost = totals.delay_cost,
          .risk = totals.risk,
          .ground_holding_min = totals.ground_periods * period_min,
          .airborne_holding_min = totals.air_periods * period_min,
          .extra_flying_min = totals.extra_periods * period_min,
          .rerouted_flights = static_cast<int>(std::ranges::count_if(plan, is_rerouted))};
}

}  // namespace

bool has_network(const SolverInput& input) {
  const auto& sectors = input.airspace().sectors;
  const auto is_charted = [](const routing::Sector& sector) { return !sector.boundary.empty(); };
  const auto names_sector = [](const Flight& flight) { return !flight.sector.empty(); };
  return !input.model.flow.paths.empty() || std::ranges::any_of(sectors, is_charted) ||
         (!sectors.empty() && std::ranges::any_of(input.flights, names_sector));
}

FlowResult run_flow(const SolverInput& input, const SolverSettings& solver, const FlowSettings& settings) {
  const auto deadline = scheduling::Deadline::after(solver.limits.time_limit, solver.limits.stop);
  if (settings.betas.empty() ||
      !std::ranges::all_of(settings.betas, [](double beta) { return beta >= 0 && beta <= 1; })) {
    throw UsageError("beta must be one or more numbers from 0 to 1.");
  }
  const flow::Problem problem = flow_problem(input, settings.tree);
  const std::vector<flow::Solution> solutions =
      solve(problem, settings.betas, {deadline.remaining(), solver.limits.seed, {}, solver.limits.stop});

  const auto& [outcome, plan] = solutions.front();
  const flow::Assessment filed = assess(problem, as_filed(problem));
  const flow::Assessment planned = assess(problem, plan);
  FlowResult result{.schedule = {outcome, unassigned(input.flights), input.warnings},
                    .tree = settings.tree,
                    .flown = flown_paths(input.flights, problem, plan),
                    .risk_as_filed = filed.risk,
                    .loads = flow_loads(problem, filed, planned)};
  Schedule& schedule = result.schedule;
  merge_warnings(schedule.warnings, unrouted_warnings(input));
  for (std::size_t index = 0; index < result.flown.size(); ++index) {
    if (result.flown[index]) schedule.rows[index].assigned = result.flown[index]->assigned;
  }
  for (std::size_t index = 0; index < solutions.size(); ++index) {
    const flow::Solution& solution = solutions[index];
    result.sweep.push_back({settings.betas[index], solution.outcome, flow_totals(problem, solution.plan)});
    schedule.note_ending(solution.outcome);
  }
  merge_warnings(schedule.warnings, schedule_warnings(input, schedule));
  if (solver.with_mps) schedule.mps = to_mps(problem, settings.betas.front());
  return result;
}

std::vector<scheduling::Violation> check_flow(const SolverInput& input, const MatchedRows& rows) {
  const flow::Problem problem = flow_problem(input);
  std::vector<scheduling::Violation> violations;
  const flow::Plan plan = flow_plan_of(input.flights, problem, rows, violations);
  std::ranges::move(check(problem, plan), std::back_inserter(violations));
  return violations;
}

}  // namespace echoroute::pipeline
