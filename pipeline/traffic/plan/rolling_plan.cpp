#include "echoroute/pipeline/traffic/plan/rolling_plan.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/core.h>

#include "echoroute/pipeline/traffic/plan/plan_check.hpp"
#include "echoroute/pipeline/traffic/plan/plan_requests.hpp"
#include "echoroute/scheduling/core/violations.hpp"

namespace echoroute::pipeline {
namespace {

PlannedFlight planned_flight(const Flight& given, const FlightState& state, const WayOffered& way,
                             const scheduling::rationing::Allocation& allocation) {
  using enum FlightState::Phase;
  PlannedFlight row{.flight = way.route != nullptr ? on_route(given, *way.route) : given,
                    .cause = allocation.cause,
                    .is_stated = state.is_stated};
  row.flight.extra_min = way.extra_min;
  row.flight.runway.clear();
  const bool has_left = state.phase == airborne || state.phase == flown ||
                        (state.phase == dropped && state.dropped_as == Decision::divert);
  if (has_left) row.ground_delay = state.ground_delay;
  if (allocation.assignment) {
    row.assigned = allocation.assignment->time;
    const std::chrono::seconds delay = *row.assigned - given.time;
    if (!has_left || !given.lands()) row.ground_delay = delay;
    row.airborne_delay = delay - row.ground_delay;
    row.decision = state.phase == flown ? Decision::flown
                   : delay.count() > 0  ? Decision::delay
                                        : Decision::on_time;
    if (way.route != nullptr) row.entry = way.entered.value_or(*row.assigned - way.entry_lead);
  } else {
    row.decision = has_left ? Decision::divert : Decision::cancel;
  }
  if (given.lands() && state.takeoff_is_known && row.decision != Decision::cancel)
    row.takeoff = state.takeoff + row.ground_delay;
  if (row.assigned == given.time || (state.is_stated && !row.assigned)) {
    row.cause.clear();
  } else if (row.cause.empty() && state.previous != nullptr) {
    row.cause = state.previous->cause;
  }
  if (row.cause.empty() && row.assigned != given.time && way.is_held_for_storms)
    row.cause = "storms en route";
  if (row.cause.empty() && row.assigned != given.time && way.reroute != nullptr)
    row.cause = way.reroute->via ? "transfer" : "detour";
  return row;
}

/// A cancellation or a diversion is decided shortly before the flight can wait no longer, and not before it
/// was due. That time does not move once it is given.
void set_finality(PlannedFlight& row, const FlightState& state, const scheduling::rationing::Request& request,
                  const WayOffered& way, Time now) {
  const bool diverts = row.decision == Decision::divert;
  const bool was_so = state.previous != nullptr && state.previous->decision == row.decision &&
                      row.flight.status != FlightStatus::reinstated;
  const Time due = diverts ? row.flight.time + state.ground_delay : state.takeoff;
  const Time last_chance =
      request.latest - (diverts ? std::chrono::seconds(0) : row.flight.time - state.takeoff);
  // A flight that holds outside its gate must still fly its route.
  const Time last_call = std::chrono::floor<std::chrono::minutes>(
      last_chance - std::max<std::chrono::seconds>(
                        sure_forecast, diverts ? way.entry_lead + std::chrono::minutes(routing::step_min)
                                               : std::chrono::seconds(0)));
  row.decide_by = was_so && state.previous->decide_by
                      ? *state.previous->decide_by
                      : std::max({due, now, std::min<Time>(now + least_warning, last_chance), last_call});
  if (state.phase == FlightState::Phase::dropped) row.decide_by = std::min(*row.decide_by, now);
  row.is_final = row.decide_by <= now;
}

/// The rows of the rates that a flight passes its way's resources at.
std::vector<const scheduling::CapacityRow*> rows_passed(const scheduling::rationing::Problem& problem,
                                                        std::size_t flight,
                                                        const scheduling::rationing::Assignment& assignment) {
  const scheduling::rationing::Request& request = problem.requests[flight];
  std::vector<const scheduling::CapacityRow*> passed;
  for (const scheduling::Passage& passage : request.ways[assignment.way].passages) {
    const std::optional<scheduling::Resource>& resource = problem.limits.resources[passage.resource].rated_as;
    if (!resource) continue;
    const Time time = passing_time(request, passage, assignment.time);
    const std::span<const scheduling::CapacityRow> rows = problem.limits.capacity.rows(*resource);
    const auto row = std::ranges::upper_bound(
        rows, time, {}, [](const scheduling::CapacityRow& each) { return each.when.end; });
    if (row != rows.end() && row->when.start <= time) passed.push_back(&*row);
  }
  return passed;
}

/// A table may be cut short, or a flight left out of it by mistake, so its row is kept for a day.
std::vector<PlannedFlight> absent_flights(const SolverInput& input, const PlanBasis& basis) {
  std::set<std::string_view> listed;
  for (const Flight& flight : input.flights) listed.insert(flight.id);
  std::vector<PlannedFlight> absent;
  std::ranges::copy_if(basis.previous, std::back_inserter(absent), [&](const PlannedFlight& row) {
    return !listed.contains(row.flight.id) && row.flight.time > basis.now - std::chrono::hours(24);
  });
  return absent;
}

void count_reroute(const Reroute& reroute, Rerouting& total) {
  ++(reroute.via ? total.transferred : total.detoured);
  total.extra_nm += reroute.extra_nm;
  total.extra_min += reroute.extra_min;
}

Warnings plan_warnings(const RollingPlan& plan, const PlanBasis& basis,
                       const std::vector<FlightState>& states) {
  int assumed = 0;
  for (std::size_t index = 0; index < plan.flights.size(); ++index) {
    const PlannedFlight& row = plan.flights[index];
    if (!states[index].takeoff_is_known && row.decision != Decision::flown &&
        row.decision != Decision::on_time)
      ++assumed;
  }
  Warnings warnings;
  if (const auto resting = std::ranges::count_if(plan.flights, &PlannedFlight::beyond_forecast)) {
    warnings.push_back(
        {"beyond_forecast",
         fmt::format("the forecast ends at {} with rates still reduced, which are taken to "
                     "recover gradually. {} flights rest on that; plan.csv marks them beyond_forecast.",
                     format_time(basis.forecast_end), resting)});
  }
  if (const auto blind = std::ranges::count_if(plan.flights, &PlannedFlight::unobserved)) {
    warnings.push_back(
        {"unknown_rate", fmt::format("{} flights pass where the radar has not seen, at rates that are taken "
                                     "to be nominal; plan.csv marks them unobserved.",
                                     blind)});
  }
  if (assumed > 0) {
    warnings.push_back({"takeoff_assumed",
                        fmt::format("{} delayed arrivals have no takeoff, so each is taken to be in the air "
                                    "for its last {} minutes. Add that column for controlled take-off times.",
                                    assumed, assumed_flying_time.count())});
  }
  const auto is_flown = [](const PlannedFlight& row) { return row.decision == Decision::flown; };
  if (!plan.flights.empty() && std::ranges::all_of(plan.flights, is_flown))
    warnings.push_back(
        {"all_flown",
         "every flight is in the past, so there is nothing to plan. Check the table's dates, and --now."});
  if (!basis.previous.empty() && !states.empty() && std::ranges::none_of(states, &FlightState::previous))
    warnings.push_back({"previous_unmatched",
                        "no flight of the previous plan has the id and the day of one in the table, "
                        "so it is not used."});
  return warnings;
}

}  // namespace

RollingPlan make_rolling_plan(const SolverInput& input, const PlanBasis& basis) {
  const PlanRequests requests = plan_requests(input, basis);
  const std::vector<scheduling::rationing::Allocation> allocations = solve(requests.problem);
  RollingPlan plan{.now = basis.now, .absent = absent_flights(input, basis)};
  for (std::size_t index = 0; index < allocations.size(); ++index) {
    const auto& assignment = allocations[index].assignment;
    const WayOffered& way = requests.ways[index][assignment ? assignment->way : 0];
    PlannedFlight& row = plan.flights.emplace_back(
        planned_flight(input.flights[index], requests.states[index], way, allocations[index]));
    if (!assignment) {
      set_finality(row, requests.states[index], requests.problem.requests[index], way, basis.now);
      continue;
    }
    if (assignment->runway)
      row.flight.runway =
          requests.problem.airports[requests.problem.requests[index].airport].runways[*assignment->runway].id;
    if (way.reroute != nullptr) count_reroute(*way.reroute, plan.rerouting);
    if (row.decision == Decision::flown) continue;
    for (const scheduling::CapacityRow* rate : rows_passed(requests.problem, index, *assignment)) {
      row.beyond_forecast |= rate->when.end > basis.forecast_end && rate->is_reduced();
      row.unobserved |= !rate->rate_per_hour;
    }
  }
  scheduling::require_none(check_plan(input, as_given(plan.flights), basis.now, basis.previous).violations);
  plan.warnings = no_route_warnings(input.airspace(), input.flights, basis.routes);
  merge_warnings(plan.warnings, plan_warnings(plan, basis, requests.states));
  return plan;
}

std::vector<routing::Origin> origins_of(const SolverInput& input, const PlanBasis& basis) {
  std::map<std::pair<std::string, std::size_t>, geo::Position> distinct;
  for (std::size_t index = 0; index < input.flights.size(); ++index) {
    const Flight& flight = input.flights[index];
    const bool may_be_to_come = !flight.actual && flight.time + std::chrono::hours(6) > basis.now;
    if (may_be_to_come && flight.other_position && basis.routes[index])
      distinct[{flight.other_airport, *basis.routes[index]}] = *flight.other_position;
  }
  std::vector<routing::Origin> origins;
  origins.reserve(distinct.size());
  for (const auto& [key, position] : distinct) origins.push_back({key.first, position, key.second});
  return origins;
}

routing::Airspace with_demand_of(const SolverInput& input, const PlanBasis& basis) {
  const std::vector<FlightState> states = states_at(
      basis.now, input.flights, connections_of(input.flights, input.model.min_turn_min), basis.previous);
  routing::Airspace airspace = input.airspace();
  std::vector<double> demand(airspace.routes.size());
  std::set<std::pair<std::string, routing::Direction>> counted;
  for (std::size_t index = 0; index < states.size(); ++index) {
    const Flight& flight = input.flights[index];
    const bool is_to_come = states[index].phase == FlightState::Phase::on_ground ||
                            states[index].phase == FlightState::Phase::airborne;
    if (!is_to_come || !basis.routes[index] || flight.time >= basis.now + std::chrono::hours(1)) continue;
    ++demand[*basis.routes[index]];
    counted.emplace(flight.airport, flight.kind);
  }
  for (std::size_t index = 0; index < demand.size(); ++index) {
    routing::Route& route = airspace.routes[index];
    if (!counted.contains({route.airport, route.kind})) continue;
    // A route's nominal rate may follow from its demand, but a backlog must not raise it.
    route.capacity_per_hour = routing::nominal_rate(input.airspace(), route);
    route.demand_per_hour = demand[index];
  }
  return airspace;
}

}  // namespace echoroute::pipeline
