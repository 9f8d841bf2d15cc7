#include "echoroute/pipeline/traffic/plan/comparison.hpp"

#include <algorithm>
#include <future>

#include "echoroute/pipeline/base/errors.hpp"

namespace echoroute::pipeline {
namespace {

/// A flight with no slot keeps its planned time.
SolverInput at_slot_times(SolverInput input, const Schedule& slots) {
  for (std::size_t index = 0; index < slots.rows.size(); ++index) {
    Flight& flight = input.flights[index];
    flight.time = slots.rows[index].assigned.value_or(flight.time);
  }
  return input;
}

constexpr std::array answered_by_plan{"after_reduced_table", "unplaced_in_air", "unrouted_flights"};

std::optional<std::string> missing_data(Solver solver, const SolverInput& input) {
  if (solver == Solver::runways && !has_runways(input))
    return "the airspace has no [[runways]] for these flights";
  if (solver == Solver::flow && !has_network(input))
    return "the airspace has no [[sectors]] with a boundary, and no [[paths]]";
  return std::nullopt;
}

SolverResult run_solver(Solver solver, const SolverInput& input, const SolverSettings& settings) {
  const double confidence = input.airspace().settings.confidence;
  switch (solver) {
    case Solver::slots:
      return run_slots(input, settings, {.confidence = confidence});
    case Solver::runways:
      return run_runways(input, settings, {.confidence = confidence});
    case Solver::flow:
      return run_flow(input, settings);
    case Solver::recover:
      return run_recover(input, settings, {.rules = {.confidence = confidence}});
  }
  throw std::invalid_argument("there is no such solver.");
}

const Schedule& schedule_of(const SolverResult& result) {
  return std::visit([](const auto& each) -> const Schedule& { return each.schedule; }, result);
}

SolverRun run_both(Solver solver, const SolverInput& weather, const SolverInput& dry,
                   const SolverSettings& settings) {
  // A thread of its own, since a task that waited in the pool would lose its time limit.
  std::future<Schedule> on_dry_day = std::async(
      std::launch::async, [&] { return Schedule(schedule_of(run_solver(solver, dry, settings))); });
  return {solver, run_solver(solver, weather, settings), on_dry_day.get()};
}

}  // namespace

const Schedule& SolverRun::weather() const { return schedule_of(result); }

std::optional<double> SolverRun::risk() const {
  if (const auto* flow = std::get_if<FlowResult>(&result)) return flow->sweep.front().totals.risk;
  if (const auto* recovery = std::get_if<RecoverResult>(&result))
    return recovery->front[recovery->chosen].risk;
  return std::nullopt;
}

std::optional<double> SolverRun::weather_delay_min() const {
  if (!weather().is_solved() || !dry.is_solved()) return std::nullopt;
  return weather().delay().total_min() - dry.delay().total_min();
}

const SolverRun* Comparison::find(Solver solver) const {
  const auto found = std::ranges::find(runs, solver, &SolverRun::solver);
  return found == runs.end() ? nullptr : &*found;
}

bool Comparison::is_solved() const {
  return std::ranges::all_of(runs, [](const SolverRun& run) { return run.weather().is_solved(); });
}

Warnings Comparison::warnings() const {
  Warnings all;
  for (const SolverRun& run : runs) {
    merge_warnings(all, run.weather().warnings);
    if (run.dry.outcome.solver_crashed) merge_warnings(all, run.dry.warnings);
  }
  std::erase_if(
      all, [&](const Warning& warning) { return std::ranges::count(answered_by_plan, warning.code) > 0; });
  return all;
}

Comparison compare_solvers(const SolverInput& weather, const SolverInput& dry,
                           const AlternativeSettings& settings) {
  Comparison comparison;
  for (const Solver solver : {Solver::slots, Solver::runways, Solver::flow, Solver::recover}) {
    const SolverRun* slots = comparison.find(Solver::slots);
    if (std::ranges::count(settings.solvers, solver) == 0) {
      comparison.left_out.push_back({solver, "not asked for"});
    } else if (const auto reason = missing_data(solver, weather)) {
      comparison.left_out.push_back({solver, *reason});
    } else {
      try {
        comparison.runs.push_back(solver == Solver::runways && slots != nullptr
                                      ? run_both(solver, at_slot_times(weather, slots->weather()),
                                                 at_slot_times(dry, slots->dry), settings.solver)
                                      : run_both(solver, weather, dry, settings.solver));
      } catch (const InputError& refusal) {
        if (settings.are_required) throw;
        comparison.left_out.push_back({solver, refusal.what()});
      }
    }
  }
  return comparison;
}

}  // namespace echoroute::pipeline
