#include "echoroute/pipeline/traffic/runways/runways.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/traffic/schedule_warnings.hpp"
#include "echoroute/pipeline/traffic/slots/slots_problem.hpp"
#include "echoroute/scheduling/slots/slots.hpp"

namespace echoroute::pipeline {
namespace {

/// Adds an airport's outcome, in seconds of delay, to the total in minutes. Statuses are in order from best
/// to worst.
void add_outcome(const scheduling::Outcome& airport, scheduling::Outcome& total) {
  total.status = std::max(total.status, airport.status);
  total.objective = *total.objective + *airport.objective / 60;
  total.bound =
      total.bound && airport.bound ? std::optional(*total.bound + *airport.bound / 60) : std::nullopt;
  total.unplaced.insert(total.unplaced.end(), airport.unplaced.begin(), airport.unplaced.end());
}

void fill_rows(const AirportRunways& airport, const scheduling::RunwaySchedule& slots, Schedule& schedule) {
  for (std::size_t index = 0; index < slots.size(); ++index) {
    if (!slots[index]) continue;
    ScheduledFlight& row = schedule.rows[airport.flights[index]];
    row.assigned = slots[index]->start;
    row.runway = airport.problem.runways[slots[index]->runway].id;
  }
}

std::vector<Flight> flights_of(const scheduling::RunwayProblem& instance) {
  std::vector<Flight> flights;
  flights.reserve(instance.flights.size());
  for (const scheduling::RunwayFlight& flight : instance.flights)
    flights.push_back({.id = flight.id, .time = flight.planned});
  return flights;
}

AirportRunways as_only_airport(const scheduling::RunwayProblem& instance) {
  AirportRunways airport{instance, std::vector<std::size_t>(instance.flights.size())};
  std::iota(airport.flights.begin(), airport.flights.end(), 0);
  return airport;
}

void check_airport(const AirportRunways& airport, const MatchedRows& rows,
                   std::vector<scheduling::Violation>& found) {
  const std::vector<scheduling::Runway>& runways = airport.problem.runways;
  scheduling::RunwaySchedule schedule(airport.flights.size());
  for (std::size_t index = 0; index < schedule.size(); ++index) {
    const GivenRow* row = rows[airport.flights[index]];
    if (row == nullptr) continue;
    const auto runway = std::ranges::find(runways, row->runway, &scheduling::Runway::id);
    if (runway == runways.end()) {
      found.push_back({.rule = "runway",
                       .flights = {airport.problem.flights[index].id},
                       .detail = fmt::format(R"({} has no runway "{}")", airport.problem.name, row->runway)});
    } else {
      schedule[index] = {static_cast<std::size_t>(runway - runways.begin()), *row->assigned};
    }
  }
  std::ranges::move(check(airport.problem, schedule), std::back_inserter(found));
}

/// Adds each airport's sequence to the result, in shares of the time by their flights.
void add_sequences(std::span<const AirportRunways> airports, scheduling::Deadline deadline,
                   const scheduling::SearchLimits& limits, RunwaysResult& result) {
  auto flights_left = static_cast<double>(result.schedule.rows.size());
  for (const AirportRunways& airport : airports) {
    const auto flights = static_cast<double>(airport.flights.size());
    const scheduling::RunwayPlan plan =
        solve(airport.problem, result.settings.method,
              {deadline.remaining() * flights / std::max(flights_left, 1.0), limits.seed, {}, limits.stop});
    flights_left -= flights;
    add_outcome(plan.outcome, result.schedule.outcome);
    result.schedule.note_ending(plan.outcome);
    fill_rows(airport, plan.schedule, result.schedule);
    result.airports.push_back(
        {airport.problem, plan.schedule, queue_lengths(airport.problem, plan.schedule)});
  }
}

/// The runway model knows closures but no rates, so those are kept by the slot model.
scheduling::SlotProblem rates_of(SolverInput input, const RunwaysSettings& settings) {
  for (Flight& flight : input.flights)
    flight.max_delay_min = flight.max_delay_min.value_or(input.model.max_runway_delay_min(flight.kind));
  return slot_problem(input, {.confidence = settings.confidence.value_or(settings.alpha)});
}

std::vector<scheduling::Violation> broken_rates(const scheduling::SlotProblem& rates,
                                                std::span<const std::optional<Time>> times) {
  std::vector<scheduling::Violation> found = check(rates, times);
  std::erase_if(found, [](const scheduling::Violation& one) { return one.rule != "rate"; });
  return found;
}

/// No flight goes before its slot, and one with no slot is left out. The waits for the slots are added to the
/// outcome.
std::vector<AirportRunways> from_slots(std::vector<AirportRunways> airports,
                                       std::span<const std::optional<Time>> slots,
                                       scheduling::Outcome& outcome) {
  for (AirportRunways& airport : airports) {
    const std::vector<scheduling::RunwayFlight> flights = std::exchange(airport.problem.flights, {});
    const std::vector<std::size_t> indices = std::exchange(airport.flights, {});
    for (std::size_t i = 0; i < flights.size(); ++i) {
      const std::optional<Time> slot = slots[indices[i]];
      if (!slot) continue;
      airport.flights.push_back(indices[i]);
      scheduling::RunwayFlight& flight = airport.problem.flights.emplace_back(flights[i]);
      flight.planned = flight.earliest = std::clamp(*slot, flight.earliest, flight.latest);
      if (flight.planned == flights[i].planned) continue;
      // The best order within one set of slots need not be the best of all.
      outcome.status = std::max(outcome.status, scheduling::Status::feasible);
      outcome.bound.reset();
      if (!airport.problem.arrival_priority || flight.movement == scheduling::Direction::arrival)
        *outcome.objective += scheduling::in_minutes(flight.planned - flights[i].planned);
    }
  }
  return airports;
}

/// Rates only take schedules away, so a bound on the runways alone holds under them too. In minutes.
double bound_without_rates(std::span<const AirportRunways> airports) {
  double bound = 0;
  for (const AirportRunways& airport : airports)
    bound += solve(airport.problem, scheduling::RunwayMethod::fcfs, {}).outcome.bound.value_or(0) / 60;
  return bound;
}

/// A wait for a runway may carry a flight into a time that has no room for it. The flights then take slots
/// again, from the times that they have reached. Times only rise, so this ends.
RunwaysResult within_rates(scheduling::SlotProblem rates, const std::vector<AirportRunways>& airports,
                           scheduling::Deadline deadline, const scheduling::SearchLimits& limits,
                           RunwaysResult start) {
  std::vector<bool> is_left_out(rates.flights.size());
  for (;;) {
    scheduling::SlotPlan slots = solve(rates, scheduling::IfInfeasible::place_the_rest,
                                       {deadline.remaining() / 4, limits.seed, {}, limits.stop});
    for (std::size_t i = 0; i < is_left_out.size(); ++i) {
      if (is_left_out[i]) slots.assigned[i].reset();
    }
    RunwaysResult result = start;
    scheduling::Outcome& outcome = result.schedule.outcome;
    result.schedule.note_ending(slots.outcome);
    if (!is_solved(slots.outcome.status)) outcome.status = std::max(outcome.status, slots.outcome.status);
    std::ranges::copy(slots.outcome.unplaced, std::back_inserter(outcome.unplaced));
    add_sequences(from_slots(airports, slots.assigned, outcome), deadline.share(0.7), limits, result);

    std::vector<std::optional<Time>> times(is_left_out.size());
    std::ranges::transform(result.schedule.rows, times.begin(), &ScheduledFlight::assigned);
    if (broken_rates(rates, times).empty()) return result;
    start.schedule.note_ending(outcome);
    start.schedule.outcome.unplaced = outcome.unplaced;
    if (!outcome.unplaced.empty()) start.schedule.outcome.status = outcome.status;
    for (std::size_t i = 0; i < times.size(); ++i) {
      scheduling::SlotFlight& flight = rates.flights[i];
      is_left_out[i] = !times[i];
      flight.follows.reset();
      if (times[i]) {
        flight.max_delay -= *times[i] - flight.planned;
        flight.planned = *times[i];
      } else {
        flight.passages.clear();
      }
    }
  }
}

}  // namespace

RunwaysResult run_runways(const SolverInput& input, const SolverSettings& solver,
                          const RunwaysSettings& settings) {
  const auto deadline = scheduling::Deadline::after(solver.limits.time_limit, solver.limits.stop);
  const std::vector<AirportRunways> airports =
      runway_problems(input, settings.alpha, settings.arrival_priority);
  if (solver.with_mps && airports.size() != 1)
    throw UsageError("--write-mps needs the flights of exactly one airport.");
  RunwaysResult result{{.outcome = {.status = scheduling::Status::optimal, .objective = 0, .bound = 0},
                        .rows = unassigned(input.flights),
                        .warnings = input.warnings},
                       settings};
  if (has_rates_beyond_closures(input)) {
    result = within_rates(rates_of(input, settings), airports, deadline, solver.limits, std::move(result));
    scheduling::Outcome& outcome = result.schedule.outcome;
    if (!outcome.bound && outcome.unplaced.empty()) outcome.bound = bound_without_rates(airports);
  } else {
    add_sequences(airports, deadline, solver.limits, result);
  }
  merge_warnings(result.schedule.warnings, schedule_warnings(input, result.schedule));
  if (solver.with_mps) result.schedule.mps = to_mps(result.airports.front().problem);
  return result;
}

Schedule run_instance(const scheduling::RunwayProblem& problem, const SolverSettings& solver,
                      scheduling::RunwayMethod method) {
  const scheduling::RunwayPlan plan = solve(problem, method, solver.limits);
  Schedule schedule{
      .outcome = plan.outcome, .rows = unassigned(flights_of(problem)), .times = TimeStyle::plain};
  schedule.note_ending(plan.outcome);
  fill_rows(as_only_airport(problem), plan.schedule, schedule);
  if (solver.with_mps) schedule.mps = to_mps(problem);
  return schedule;
}

std::vector<scheduling::Violation> check_runways(const SolverInput& input, const MatchedRows& rows,
                                                 const RunwaysSettings& settings) {
  std::vector<scheduling::Violation> found;
  for (const AirportRunways& airport : runway_problems(input, settings.alpha, true))
    check_airport(airport, rows, found);
  if (has_rates_beyond_closures(input))
    std::ranges::move(broken_rates(rates_of(input, settings), times_of(rows)), std::back_inserter(found));
  return found;
}

CheckReport check_instance(const scheduling::RunwayProblem& problem, const GivenSchedule& schedule) {
  CheckReport report{.subject = fmt::format("{} aircraft of {}", problem.flights.size(), problem.name),
                     .times = TimeStyle::plain};
  check_airport(as_only_airport(problem), match_rows(schedule, flights_of(problem), report),
                report.violations);
  return report;
}

}  // namespace echoroute::pipeline
