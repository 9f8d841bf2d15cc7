#include "echoroute/pipeline/traffic/rotations.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "echoroute/pipeline/traffic/solver_input.hpp"

namespace echoroute::pipeline {
namespace {

using Connections = std::vector<std::optional<Connection>>;

/// Whether nothing that is known says that the two are not one flight, and one names the other's airport.
bool could_be_one_flight(const Flight& departure, const Flight& arrival) {
  const auto names = [](const Flight& flight, const Flight& other) {
    return flight.other_airport == other.airport;
  };
  const auto allows = [&](const Flight& flight, const Flight& other) {
    return (flight.other_airport.empty() || names(flight, other)) &&
           flight.other_time.value_or(other.time) == other.time;
  };
  return departure.time < arrival.time && allows(departure, arrival) && allows(arrival, departure) &&
         (names(departure, arrival) || names(arrival, departure));
}

std::optional<Connection> connection_between(const Flight& first, std::size_t index, const Flight& second,
                                             scheduling::Seconds min_turn) {
  const scheduling::Seconds apart = second.time - first.time;
  if (first.lands() && !second.lands() && first.airport == second.airport)
    return Connection{Connection::Kind::turn, index, std::min(min_turn, apart)};
  if (first.lands() || !second.lands()) return std::nullopt;
  if (could_be_one_flight(first, second)) return Connection{Connection::Kind::same_flight, index, apart};
  const scheduling::Seconds on_the_ground =
      second.other_time.value_or(second.time) - first.other_time.value_or(first.time);
  if (on_the_ground < scheduling::Seconds(0)) return std::nullopt;
  return Connection{Connection::Kind::next_leg, index,
                    apart - on_the_ground + std::min(min_turn, on_the_ground)};
}

/// Flights with no registration are matched by their airports and times.
void join_unregistered(std::span<const Flight> flights, Connections& connections) {
  std::multimap<std::pair<std::string_view, Time>, std::size_t> departures;
  for (std::size_t index = 0; index < flights.size(); ++index) {
    const Flight& flight = flights[index];
    if (flight.aircraft.empty() && !flight.lands())
      departures.emplace(std::pair<std::string_view, Time>(flight.airport, flight.time), index);
  }
  for (std::size_t index = 0; index < flights.size(); ++index) {
    const Flight& arrival = flights[index];
    if (!arrival.aircraft.empty() || !arrival.lands() || !arrival.other_time) continue;
    const auto [first, end] = departures.equal_range({arrival.other_airport, *arrival.other_time});
    const auto match = std::find_if(first, end, [&](const auto& entry) {
      const Flight& departure = flights[entry.second];
      return !departure.other_airport.empty() && departure.airline == arrival.airline &&
             could_be_one_flight(departure, arrival);
    });
    if (match == end) continue;
    connections[index] = {Connection::Kind::same_flight, match->second, arrival.time - *arrival.other_time};
    departures.erase(match);
  }
}

/// An estimate changes neither the order of an aircraft's flights nor the time that it needs between them.
std::vector<Flight> as_scheduled(std::span<const Flight> flights) {
  std::vector<Flight> scheduled(flights.begin(), flights.end());
  for (Flight& flight : scheduled) {
    if (flight.scheduled)
      std::tie(flight.time, flight.other_time) = std::pair(*flight.scheduled, flight.other_scheduled);
  }
  return scheduled;
}

}  // namespace

Connections connections_of(std::span<const Flight> given, double min_turn_min) {
  const std::vector<Flight> flights = as_scheduled(given);
  std::vector<std::size_t> order(flights.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t index) { return flights[index].aircraft.empty(); });
  std::ranges::stable_sort(order, {}, [&](std::size_t index) {
    return std::tie(flights[index].aircraft, flights[index].time, flights[index].kind);
  });
  Connections connections(flights.size());
  for (std::size_t place = 1; place < order.size(); ++place) {
    const Flight& first = flights[order[place - 1]];
    const Flight& second = flights[order[place]];
    if (first.aircraft == second.aircraft)
      connections[order[place]] =
          connection_between(first, order[place - 1], second, whole_seconds(min_turn_min));
  }
  join_unregistered(flights, connections);
  return connections;
}

}  // namespace echoroute::pipeline
