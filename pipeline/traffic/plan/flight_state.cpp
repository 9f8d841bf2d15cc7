#include "echoroute/pipeline/traffic/plan/flight_state.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>
#include <utility>

namespace echoroute::pipeline {
namespace {

using Phase = FlightState::Phase;

/// An older time is taken to have been kept, since a flight cannot have waited so long unseen.
constexpr std::chrono::minutes longest_unseen_wait{45};

void recall(FlightState& state, const Flight& flight, const PlannedFlight& previous) {
  state.previous = &previous;
  const std::chrono::seconds moved = flight.time - previous.flight.time;
  state.ground_delay = flight.lands()
                           ? previous.ground_delay
                           : previous.assigned.value_or(previous.flight.time) - previous.flight.time;
  state.last_time = previous.assigned.value_or(previous.flight.time + state.ground_delay);
  if (moved == std::chrono::seconds(0) ||
      (previous.decision == Decision::flown && moved < std::chrono::seconds(0)))
    return;
  // With a new time it leaves no sooner than it was told to, nor than it now asks to.
  const Time told = previous.takeoff.value_or(state.takeoff - moved + state.ground_delay);
  state.ground_delay = std::max(told - state.takeoff, std::chrono::seconds(0));
  state.last_time = std::max(state.last_time, flight.time + state.ground_delay);
}

/// Says whether the table settles it.
bool take_from_table(FlightState& state, const Flight& flight, Time now) {
  if (flight.status == FlightStatus::cancelled || flight.status == FlightStatus::diverted) {
    state.phase = Phase::dropped;
    state.dropped_as = flight.status == FlightStatus::cancelled ? Decision::cancel : Decision::divert;
  } else if (flight.actual && *flight.actual < now) {
    state.phase = Phase::flown;
    state.last_time = *flight.actual;
    if (!flight.lands()) state.ground_delay = *flight.actual - flight.time;
  } else {
    return false;
  }
  state.is_stated = true;
  return true;
}

/// What the table says of a landing holds for its take-off, if that is still to come.
void follow_landing(FlightState& departure, const Flight& landing) {
  if (departure.is_stated) return;
  if (landing.status == FlightStatus::cancelled && departure.phase == Phase::on_ground) {
    departure.phase = Phase::dropped;
    departure.dropped_as = Decision::cancel;
    departure.is_stated = true;
  }
  if (landing.status == FlightStatus::reinstated && departure.phase == Phase::dropped)
    departure.phase = Phase::on_ground;
}

std::unordered_map<std::string_view, const PlannedFlight*> rows_by_id(std::span<const PlannedFlight> rows) {
  std::unordered_map<std::string_view, const PlannedFlight*> by_id;
  for (const PlannedFlight& row : rows) by_id.emplace(row.flight.id, &row);
  return by_id;
}

Phase phase_by_clock(FlightState& state, const Flight& flight, Time now,
                     const scheduling::CapacityTable& rates) {
  const PlannedFlight* previous = state.previous;
  if (previous != nullptr && !previous->assigned) {
    state.dropped_as = previous->decision;
    const bool has_left = flight.lands() && previous->decision == Decision::divert;
    // A plan of format 1 has no time to decide by, and could change its mind until the flight was due.
    const bool is_final =
        previous->is_final || previous->decide_by.value_or(has_left ? state.last_time : state.takeoff) <= now;
    return is_final && flight.status != FlightStatus::reinstated ? Phase::dropped
           : has_left                                            ? Phase::airborne
                                                                 : Phase::on_ground;
  }
  const bool was_waiting = previous != nullptr && previous->decision != Decision::flown;
  const bool is_stopped = (previous == nullptr || was_waiting) &&
                          state.last_time > now - longest_unseen_wait &&
                          is_stopped_at(rates, flight, was_waiting ? now : state.last_time);
  if (state.last_time < now && !is_stopped && !(flight.actual >= now)) return Phase::flown;
  return flight.lands() && state.takeoff + state.ground_delay < now ? Phase::airborne : Phase::on_ground;
}

}  // namespace

std::vector<Flight> as_estimated(std::vector<Flight> flights) {
  for (Flight& flight : flights) {
    if (!flight.estimated || flight.scheduled) continue;
    flight.scheduled = std::exchange(flight.time, *flight.estimated);
    flight.other_scheduled = flight.other_time;
    if (flight.other_time) *flight.other_time += flight.time - *flight.scheduled;
  }
  return flights;
}

bool is_same_day(const PlannedFlight& row, const Flight& flight) {
  const auto is_near = [&](Time time) {
    const auto day_of = [](Time each) { return std::chrono::floor<std::chrono::days>(each); };
    // A flight may slip past midnight, but one that is many hours into another day is that day's.
    return std::chrono::abs(row.flight.time - time) <
           std::chrono::hours(day_of(time) == day_of(row.flight.time) ? 12 : 6);
  };
  return is_near(flight.time) || is_near(flight.scheduled.value_or(flight.time));
}

SolverInput with_past_takeoffs(SolverInput input, std::span<const PlannedFlight> previous, Time now) {
  const auto by_id = rows_by_id(previous);
  const std::vector<std::optional<Connection>> connections =
      connections_of(input.flights, input.model.min_turn_min);
  for (std::size_t index = 0; index < connections.size(); ++index) {
    Flight& flight = input.flights[index];
    const auto found = by_id.find(flight.id);
    if (!flight.lands() || !flight.other_scheduled || found == by_id.end() ||
        !is_same_day(*found->second, flight) || is_same_flight(connections[index]))
      continue;
    const Time left = found->second->takeoff.value_or(Time::max());
    if (left < now && flight.other_scheduled <= left) flight.other_time = std::min(*flight.other_time, left);
  }
  return input;
}

bool is_stopped_at(const scheduling::CapacityTable& rates, const Flight& flight, Time time) {
  const auto kind =
      flight.lands() ? scheduling::ResourceKind::arrivals : scheduling::ResourceKind::departures;
  return std::ranges::any_of(rates.rows({kind, flight.airport}), [&](const scheduling::CapacityRow& row) {
    return row.when.start <= time && time < row.when.end && row.rate_per_hour == 0.0;
  });
}

std::vector<FlightState> states_at(Time now, std::span<const Flight> flights,
                                   std::span<const std::optional<Connection>> connections,
                                   std::span<const PlannedFlight> previous,
                                   const scheduling::CapacityTable& rates) {
  const auto by_id = rows_by_id(previous);
  std::vector<FlightState> states;
  states.reserve(flights.size());
  for (const Flight& flight : flights) {
    const std::optional<Connection>& connection = connections[states.size()];
    FlightState& state = states.emplace_back(FlightState{.takeoff = flight.time, .last_time = flight.time});
    if (is_same_flight(connection)) {
      state.takeoff -= connection->gap;
    } else if (flight.lands()) {
      state.takeoff = flight.other_time.value_or(flight.time - assumed_flying_time);
      state.takeoff_is_known = flight.other_time.has_value();
    }
    const auto found = by_id.find(flight.id);
    if (found != by_id.end() && is_same_day(*found->second, flight)) recall(state, flight, *found->second);
    if (!take_from_table(state, flight, now)) state.phase = phase_by_clock(state, flight, now, rates);
  }
  // Both ends of one flight are in the same place, even if the previous plan had only one of them.
  for (std::size_t index = 0; index < states.size(); ++index) {
    const std::optional<Connection>& connection = connections[index];
    if (!is_same_flight(connection)) continue;
    FlightState& departure = states[connection->before];
    follow_landing(departure, flights[index]);
    FlightState& arrival = states[index];
    if (arrival.is_stated) continue;
    if (departure.phase != Phase::flown) {
      arrival.phase = departure.phase;
      arrival.dropped_as = departure.dropped_as;
      continue;
    }
    arrival.ground_delay = departure.last_time - arrival.takeoff;
    if (arrival.previous == nullptr || arrival.phase == Phase::on_ground) {
      arrival.previous = nullptr;
      arrival.last_time = std::max(flights[index].time + arrival.ground_delay,
                                   flights[index].estimated.value_or(Time::min()));
      arrival.phase = phase_by_clock(arrival, flights[index], now, rates);
    }
  }
  return states;
}

}  // namespace echoroute::pipeline
