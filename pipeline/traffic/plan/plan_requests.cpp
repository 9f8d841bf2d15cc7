#include "echoroute/pipeline/traffic/plan/plan_requests.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "echoroute/pipeline/traffic/runways/runways_problem.hpp"
#include "echoroute/pipeline/traffic/slots/slot_resources.hpp"

namespace echoroute::pipeline {
namespace {

namespace rationing = scheduling::rationing;
using Commitment = rationing::Request::Commitment;
using scheduling::Interval;
using scheduling::Seconds;

/// A route as it is flown by the flights that enter it for a while: published, or on a detour.
struct Spell {
  Interval entering;
  const Reroute* detour = nullptr;
};

/// Whole minutes, so that the plan's table holds exactly what was planned on.
double added_minutes(const Reroute* reroute) {
  return reroute != nullptr ? std::ceil(std::max(reroute->extra_min, 0.0)) : 0;
}

class RequestBuilder {
 public:
  RequestBuilder(const SolverInput& input, const PlanBasis& basis)
      : input_(input),
        airspace_(input.airspace()),
        basis_(basis),
        resources_(input, {}, WeatherCounted::at_entry),
        spells_(airspace_.routes.size(), {Spell{{Time::min(), Time::max()}}}),
        transfers_(airspace_.routes.size()) {
    made_.problem.now = basis.now;
    made_.problem.least_advance = least_advance;
    for (const routing::Airport& airport : airspace_.airports)
      made_.problem.airports.push_back(
          listed_runways(input.model, airport.id, airspace_.settings.confidence));
    for (const Reroute& reroute : basis.reroutes) {
      if (reroute.via) {
        transfers_[reroute.route].push_back(&reroute);
        continue;
      }
      std::vector<Spell>& spells = spells_[reroute.route];
      // Advice for the flights that enter now is also the best there is for any earlier time.
      const Time start = reroute.entering.start <= basis.now ? Time::min() : reroute.entering.start;
      spells.back().entering.end = start;
      spells.push_back({{start, reroute.entering.end}, &reroute});
      spells.push_back({{reroute.entering.end, Time::max()}});
    }
  }

  [[nodiscard]] PlanRequests build() && {
    const std::vector<std::optional<Connection>> connections =
        connections_of(input_.flights, input_.model.min_turn_min);
    made_.states = states_at(basis_.now, input_.flights, connections, basis_.previous, input_.capacity);
    for (std::size_t index = 0; index < input_.flights.size(); ++index) {
      add_request(index);
      // Nothing on the ground can hold a flight that is in the air.
      if (made_.states[index].phase == FlightState::Phase::on_ground)
        made_.problem.requests.back().follows = connections[index];
    }
    made_.problem.limits = resources_.problem();
    return std::move(made_);
  }

 private:
  void add_request(std::size_t index) {
    const Flight& flight = input_.flights[index];
    const FlightState& state = made_.states[index];
    const auto airport = static_cast<std::size_t>(routing::find(airspace_.airports, flight.airport) -
                                                  airspace_.airports.data());
    const bool is_spaced = !made_.problem.airports[airport].runways.empty();
    const scheduling::Direction movement = movement_of(flight.kind);
    rationing::Request& request = made_.problem.requests.emplace_back(
        rationing::Request{.movement = movement,
                           .planned = flight.time,
                           .airport = airport,
                           .spacing_class = scheduling::spacing_class_of(
                               {movement, is_spaced ? input_.wake_of(flight) : scheduling::Wake::medium})});
    made_.ways.emplace_back();
    set_window(flight, state, request);
    if (const std::optional<Time> entered = time_entered(index)) {
      offer_way_entered(index, *entered);
    } else {
      offer_ways(index);
    }
    recall_previous(flight, state, request);
  }

  void set_window(const Flight& flight, const FlightState& state, rationing::Request& request) const {
    const bool is_airborne = state.phase == FlightState::Phase::airborne;
    request.priority = (is_airborne ? 0 : 2) + (flight.exempt ? 0 : 1);
    request.queued_at = flight.time + (is_airborne ? state.ground_delay : Seconds(0));
    if (is_airborne) {
      request.earliest = std::max({request.queued_at, basis_.now, flight.time});
      request.latest = request.queued_at + whole_seconds(input_.model.max_airborne_hold_min);
    } else {
      request.earliest = std::max(flight.time, basis_.now + (flight.time - state.takeoff));
      request.latest = flight.time + max_delay_of(flight, airspace_.settings.max_delay_min);
    }
    if (!is_airborne) request.queued_at = flight.scheduled.value_or(flight.time);
    if (state.phase == FlightState::Phase::dropped) request.latest = request.earliest - Seconds(1);
  }

  /// The flight as the previous plan had it, or else as filed.
  [[nodiscard]] Flight as_last_planned(std::size_t index) const {
    const Flight& flight = input_.flights[index];
    const PlannedFlight* previous = made_.states[index].previous;
    const routing::Route* route =
        previous != nullptr ? routing::find(airspace_.routes, previous->flight.route) : nullptr;
    if (route != nullptr && route->airport == flight.airport && route->kind == flight.kind) {
      Flight moved = on_route(flight, *route);
      moved.extra_min = previous->flight.extra_min;
      return moved;
    }
    return basis_.routes[index] ? on_route(flight, airspace_.routes[*basis_.routes[index]]) : flight;
  }

  std::optional<Time> time_entered(std::size_t index) {
    const FlightState& state = made_.states[index];
    if (state.phase != FlightState::Phase::airborne && state.phase != FlightState::Phase::flown)
      return std::nullopt;
    if (state.previous != nullptr && !state.previous->assigned && !state.is_stated) return std::nullopt;
    const Time entry = state.previous != nullptr && state.previous->entry && !state.is_stated
                           ? *state.previous->entry
                           : state.last_time - resources_.entry_lead(as_last_planned(index));
    return entry < basis_.now || state.phase == FlightState::Phase::flown ? std::optional(entry)
                                                                          : std::nullopt;
  }

  rationing::Way way_for(std::size_t index, const Flight& flight, bool has_entered, Interval open) {
    if (!flight.lands() || made_.states[index].phase == FlightState::Phase::on_ground)
      return {resources_.passages_of(flight), open};
    return {resources_.passages_of(flight, has_entered ? Progress::entered : Progress::airborne), open,
            resources_.passages_on_path(flight)};
  }

  void offer_way_entered(std::size_t index, Time entered) {
    const Flight flight = as_last_planned(index);
    const Seconds lead = resources_.entry_lead(flight);
    made_.problem.requests.back().ways.push_back(
        way_for(index, flight, entered < basis_.now, {entered + lead, Time::max()}));
    made_.ways.back().push_back(
        {routing::find(airspace_.routes, flight.route), flight.extra_min, nullptr, lead, entered});
  }

  void offer(std::size_t index, const Flight& flight, Interval entering, const Reroute* reroute,
             const OriginSpell* origin = nullptr) {
    if (made_.states[index].phase == FlightState::Phase::airborne)
      entering.start = std::max(entering.start, basis_.now);
    if (entering.start >= entering.end) return;
    const Seconds lead = resources_.entry_lead(flight);
    Interval open{entering.start + lead, entering.end == Time::max() ? entering.end : entering.end + lead};
    rationing::Request& request = made_.problem.requests.back();
    const FlightState& state = made_.states[index];
    if (state.phase == FlightState::Phase::airborne) {
      // A flight in the air cannot start sooner to make up for a longer way.
      const double way_round_min = origin != nullptr ? origin->extra_min : 0;
      open.start =
          std::max(open.start, request.queued_at + whole_seconds(added_minutes(reroute) + way_round_min));
    } else if (origin != nullptr && origin->stopped_until > state.takeoff) {
      open.start = std::max(open.start, flight.time + (origin->stopped_until - state.takeoff));
    }
    if (!request.ways.empty() && !open.overlaps({request.earliest, request.latest + Seconds(1)})) return;
    request.ways.push_back(way_for(index, flight, false, open));
    made_.ways.back().push_back({routing::find(airspace_.routes, flight.route),
                                 flight.extra_min,
                                 reroute,
                                 lead,
                                 {},
                                 origin != nullptr});
  }

  /// With no way, a flight on the ground waits there. One in the air must find its own.
  void offer_from_origin(std::size_t index, const Flight& flight, Interval entering, const Reroute* reroute) {
    const auto found = basis_.origins.find({flight.other_airport, *basis_.routes[index]});
    if (found == basis_.origins.end()) return offer(index, flight, entering, reroute);
    for (const OriginSpell& spell : found->second) {
      if (spell.is_barred && made_.states[index].phase == FlightState::Phase::on_ground) continue;
      Flight longer = flight;
      longer.extra_min += spell.extra_min;
      offer(index, longer,
            {std::max(entering.start, spell.entering.start), std::min(entering.end, spell.entering.end)},
            reroute, &spell);
    }
  }

  void offer_route(std::size_t index, std::size_t route, const Reroute* transfer) {
    Flight flight = on_route(input_.flights[index], airspace_.routes[route]);
    for (auto [entering, detour] : spells_[route]) {
      if (transfer != nullptr)
        entering = {std::max(entering.start, transfer->entering.start),
                    std::min(entering.end, transfer->entering.end)};
      flight.extra_min = input_.flights[index].extra_min + added_minutes(detour);
      offer_from_origin(index, flight, entering, transfer != nullptr ? transfer : detour);
    }
  }

  /// Its own route first, so that no flight takes a transfer that gains it nothing.
  void offer_ways(std::size_t index) {
    const std::optional<std::size_t> route = basis_.routes[index];
    if (!route) {
      offer(index, input_.flights[index], {Time::min(), Time::max()}, nullptr);
      return;
    }
    offer_route(index, *route, nullptr);
    for (const Reroute* transfer : transfers_[*route]) offer_route(index, *transfer->via, transfer);
  }

  /// Whether the flight's airport or its route has less than its nominal rate at any time to come.
  [[nodiscard]] bool is_weather_about(const Flight& flight) const {
    using enum scheduling::ResourceKind;
    const auto is_reduced = [&](const scheduling::Resource& resource) {
      return std::ranges::any_of(input_.capacity.rows(resource), [&](const scheduling::CapacityRow& row) {
        return row.when.end > basis_.now && row.is_reduced();
      });
    };
    return is_reduced({flight.lands() ? arrivals : departures, flight.airport}) ||
           is_reduced({route, flight.route});
  }

  void recall_previous(const Flight& flight, const FlightState& state, rationing::Request& request) const {
    const bool is_flown = state.phase == FlightState::Phase::flown;
    if (!is_flown && (state.previous == nullptr || !state.previous->assigned ||
                      state.phase == FlightState::Phase::dropped))
      return;
    rationing::Assignment& previous = request.previous.emplace(rationing::Assignment{state.last_time});
    const Time due =
        state.phase == FlightState::Phase::on_ground ? state.takeoff + state.ground_delay : previous.time;
    if (due < basis_.now + freeze_horizon)
      request.commitment = is_flown ? Commitment::flown : Commitment::frozen;
    if (state.phase == FlightState::Phase::on_ground && state.ground_delay >= least_controlled_wait) {
      request.commitment = Commitment::controlled;
      request.earliest =
          std::max(request.earliest,
                   std::min(previous.time, basis_.now + freeze_horizon + (flight.time - state.takeoff)));
      if (is_weather_about(state.previous->flight)) {
        request.latest_advance = basis_.now + advance_horizon + (flight.time - state.takeoff);
        request.loose_from = basis_.now + firm_horizon;
      }
    }
    if (state.previous == nullptr) return;

    const std::vector<WayOffered>& ways = made_.ways.back();
    for (std::size_t way = 0; way < ways.size(); ++way) {
      if (ways[way].route != nullptr && ways[way].route->id == state.previous->flight.route &&
          request.ways[way].open.overlaps({previous.time, previous.time + Seconds(1)}))
        previous.way = way;
    }
    const std::vector<scheduling::Runway>& runways = made_.problem.airports[request.airport].runways;
    if (const scheduling::Runway* runway = routing::find(runways, state.previous->flight.runway))
      previous.runway = runway - runways.data();
  }

  const SolverInput& input_;
  const routing::Airspace& airspace_;
  const PlanBasis& basis_;
  SlotResources resources_;
  /// By route.
  std::vector<std::vector<Spell>> spells_;
  std::vector<std::vector<const Reroute*>> transfers_;
  PlanRequests made_;
};

}  // namespace

PlanRequests plan_requests(const SolverInput& input, const PlanBasis& basis) {
  constexpr auto longest = rationing::longest_span - std::chrono::days(30);
  if (!input.flights.empty()) {
    const auto [first, last] = std::ranges::minmax_element(input.flights, {}, &Flight::time);
    if (last->time - std::max(first->time, basis.now) > longest)
      input.fail(*last, fmt::format("this flight is more than {} days after the others or after now. Check "
                                    "its date, or split the table by time.",
                                    longest.count()));
  }
  return RequestBuilder(input, basis).build();
}

}  // namespace echoroute::pipeline
