#include <algorithm>

#include "echoroute/pipeline/io/text/csv_writer.hpp"
#include "echoroute/pipeline/io/text/names.hpp"
#include "echoroute/pipeline/output/schedule/solver_part.hpp"

namespace echoroute::pipeline {
namespace {

void add_runways(const AirportSequence& airport, Json& runways) {
  const scheduling::RunwayProblem& problem = airport.problem;
  for (std::size_t index = 0; index < problem.runways.size(); ++index) {
    const scheduling::Runway& runway = problem.runways[index];
    Json closures = Json::array();
    for (const scheduling::Closure& closure : runway.closures) {
      if (closure.when.start == closure.when.end) continue;
      closures.push_back({{"start", format_time(closure.when.start)},
                          {"end", format_time(closure.when.end)},
                          {"stops", name_among(scheduling::runway_mode_names, closure.stops)}});
    }
    const auto flights = std::ranges::count_if(
        airport.schedule, [&](const auto& slot) { return slot && slot->runway == index; });
    runways.push_back({{"airport", problem.name},
                       {"id", runway.id},
                       {"mode", name_among(scheduling::runway_mode_names, runway.mode)},
                       {"flights", flights},
                       {"closures", closures}});
  }
}

double delay_min_of(routing::Direction kind, const Schedule& schedule) {
  DelayTally tally;
  for (const ScheduledFlight& row : schedule.rows) {
    if (row.assigned && row.flight.kind == kind) tally.add(*row.assigned - row.flight.time);
  }
  return rounded(tally.total_min());
}

}  // namespace

ScheduleFiles schedule_files(const RunwaysResult& result, const AirspaceModel& /*model*/,
                             const SolverSettings& settings) {
  const Schedule& schedule = result.schedule;
  SolverPart part{.solver = Solver::runways, .columns = runway_columns(schedule)};
  part.columns.push_back({"wake", [&](std::size_t index) {
                            return name_among(
                                scheduling::wake_names,
                                schedule.rows[index].flight.wake.value_or(scheduling::Wake::medium));
                          }});
  part.settings = {{"alpha", result.settings.alpha},
                   {"arrival_priority", result.settings.arrival_priority},
                   {"method", name_among(scheduling::runway_method_names, result.settings.method)}};
  if (result.settings.confidence) part.settings["confidence"] = *result.settings.confidence;
  Json runways = Json::array();
  CsvWriter queues({"airport", "time", "arrivals", "departures"});
  int longest_queue = 0;
  for (const AirportSequence& airport : result.airports) {
    add_runways(airport, runways);
    for (const scheduling::QueueLength& queue : airport.queues) {
      queues.text(airport.problem.name).text(format_time(queue.since));
      queues.number(queue.arrivals).number(queue.departures).end_row();
      longest_queue = std::max(longest_queue, queue.arrivals + queue.departures);
    }
  }
  part.files["queue.csv"] = queues.str();
  part.details = {{"arrival_delay_min", delay_min_of(routing::Direction::arrival, schedule)},
                  {"departure_delay_min", delay_min_of(routing::Direction::departure, schedule)},
                  {"longest_queue", longest_queue},
                  {"runways", runways}};
  return assemble_files(schedule, std::move(part), settings);
}

ScheduleFiles instance_files(const Schedule& schedule, scheduling::RunwayMethod method, int runways,
                             const SolverSettings& settings) {
  SolverPart part{.solver = Solver::runways, .columns = {runway_columns(schedule).front()}};
  part.settings = {{"method", name_among(scheduling::runway_method_names, method)}, {"runways", runways}};
  return assemble_files(schedule, std::move(part), settings);
}

}  // namespace echoroute::pipeline
