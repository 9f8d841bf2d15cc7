#include "echoroute/pipeline/traffic/slots/slots_problem.hpp"

#include <algorithm>
#include <utility>

#include "echoroute/pipeline/traffic/rotations.hpp"

namespace echoroute::pipeline {

scheduling::SlotProblem slot_problem(const SolverInput& input, const SlotRules& rules) {
  SlotResources resources(input, rules, WeatherCounted::all_along);
  const std::vector<std::optional<Connection>> connections =
      connections_of(input.flights, input.model.min_turn_min);
  std::vector<scheduling::SlotFlight> flights;
  for (const Flight& flight : input.flights) {
    const std::optional<Connection>& connection = connections[flights.size()];
    flights.push_back({.id = flight.id,
                       .movement = movement_of(flight.kind),
                       .planned = flight.time,
                       .max_delay = max_delay_of(flight, input.airspace().settings.max_delay_min),
                       .passages = resources.passages_of(flight)});
    if (connection && connection->kind != Connection::Kind::next_leg)
      flights.back().follows = {connection->before, connection->gap};
  }
  // A late estimate carries down its rotation.
  for (bool has_moved = true; std::exchange(has_moved, false);) {
    for (scheduling::SlotFlight& flight : flights) {
      if (!flight.follows) continue;
      const auto [before, gap] = *flight.follows;
      has_moved |= flight.planned < flights[before].planned + gap;
      flight.planned = std::max(flight.planned, flights[before].planned + gap);
    }
  }
  scheduling::SlotProblem problem = resources.problem();
  problem.flights = std::move(flights);
  return problem;
}

}  // namespace echoroute::pipeline
