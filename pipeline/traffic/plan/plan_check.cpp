#include "echoroute/pipeline/traffic/plan/plan_check.hpp"

#include <algorithm>
#include <unordered_map>

#include <fmt/core.h>

#include "echoroute/pipeline/traffic/plan/flight_state.hpp"
#include "echoroute/pipeline/traffic/plan/route_choice.hpp"
#include "echoroute/pipeline/traffic/runways/runways_problem.hpp"
#include "echoroute/pipeline/traffic/slots/slot_resources.hpp"
#include "echoroute/scheduling/runways/runways.hpp"
#include "echoroute/scheduling/slots/slots.hpp"

namespace echoroute::pipeline {
namespace {

using scheduling::Seconds;

class PlanChecker {
 public:
  PlanChecker(const SolverInput& input, MatchedRows rows, Time now, std::vector<scheduling::Violation>& found)
      : input_(input), rows_(std::move(rows)), now_(now), found_(found) {}

  void check_times(const Flight& flight, const GivenRow& row) {
    const bool is_flown = row.decision == Decision::flown;
    if (is_flown != (*row.assigned < now_))
      add("past", flight,
          fmt::format("it is {}flown, but its time is {} and now is {}", is_flown ? "" : "not ",
                      format_time(*row.assigned), format_time(now_)));
    const Seconds delay = *row.assigned - flight.time;
    const Seconds in_air = row.in_air.value_or(Seconds(0));
    const Seconds on_ground = row.on_ground.value_or(delay - in_air);
    if (on_ground + in_air != delay || (!is_flown && in_air < Seconds(0)) ||
        (!flight.lands() && in_air != Seconds(0)))
      add("delay_s", flight,
          fmt::format("{} s on the ground and {} s in the air cannot be its delay of {} s", on_ground.count(),
                      in_air.count(), delay.count()));
    const bool left_before_estimate = flight.scheduled && row.takeoff < now_;
    if (row.takeoff && flight.lands() && flight.other_time && !left_before_estimate &&
        *row.takeoff != *flight.other_time + on_ground)
      add("takeoff", flight,
          fmt::format("{} is not its scheduled take-off plus its ground delay", format_time(*row.takeoff)));
    // What has happened may have been early, or beyond any limit.
    if (is_flown) return;
    if (delay < Seconds(0)) add("early", flight, fmt::format("{} s before its planned time", -delay.count()));
    if (row.decision != (delay > Seconds(0) ? Decision::delay : Decision::on_time))
      add("decision", flight,
          fmt::format("{} does not fit a delay of {} s",
                      decision_names.at(static_cast<std::size_t>(*row.decision)), delay.count()));
    const Seconds most_on_ground = max_delay_of(flight, input_.airspace().settings.max_delay_min);
    if (!has_left(flight, row) && on_ground > most_on_ground)
      add("late", flight,
          fmt::format("{} s beyond its greatest delay", (on_ground - most_on_ground).count()));
    const Seconds most_in_air = whole_seconds(input_.model.max_airborne_hold_min);
    if (in_air > most_in_air)
      add("holding", flight, fmt::format("{} s in the air, limit {} s", in_air.count(), most_in_air.count()));
  }

  void check_against(const PlannedFlight& before, const Flight& flight, const GivenRow* row,
                     bool leaves_from_ours) {
    const std::optional<Time> assigned = row != nullptr ? row->assigned : std::nullopt;
    const auto is_past = [&](std::optional<Time> time) { return time && *time < now_; };
    if (before.is_final && row != nullptr)
      add("final", flight, "it has a time, but its diversion or cancellation was final");
    const bool is_stopped =
        before.decision != Decision::flown && is_stopped_at(input_.capacity, flight, now_);
    if (((is_past(before.assigned) && !is_stopped) || is_past(assigned)) && assigned != before.assigned)
      add("past", flight, "its time differs from the previous plan's, and one of the two has passed");
    // By the ground delay, since a later table may correct the scheduled take-off.
    const bool left_otherwise = row != nullptr && before.decision != Decision::cancel &&
                                row->on_ground.value_or(before.ground_delay) != before.ground_delay;
    if (left_otherwise && !leaves_from_ours && flight.lands() && flight.other_time &&
        (is_past(*flight.other_time + before.ground_delay) || is_past(*flight.other_time + *row->on_ground)))
      add("past", flight, "its take-off differs from the previous plan's, and one of the two has passed");
  }

  void check_connection(std::size_t index, const Connection& connection) {
    const GivenRow* row = rows_[index];
    const GivenRow* before = rows_[connection.before];
    if (row == nullptr || row->decision == Decision::flown || connection.kind == Connection::Kind::next_leg)
      return;
    const bool turns = connection.kind == Connection::Kind::turn;
    const Seconds in_air = row->in_air.value_or(Seconds(0));
    std::string detail = "the first does not fly, so the second has no aircraft";
    if (before != nullptr) {
      const Seconds apart = *row->assigned - *before->assigned;
      if (turns ? apart >= connection.gap : apart == connection.gap + in_air) return;
      detail = fmt::format("{} s apart, {} s needed", apart.count(), (connection.gap + in_air).count());
    }
    found_.push_back({.rule = turns ? "turn" : "flying_time",
                      .flights = {input_.flights[connection.before].id, row->id},
                      .detail = detail});
  }

  /// Only what is passed from now on counts.
  void check_capacity() {
    SlotResources resources(input_, {}, WeatherCounted::at_entry);
    std::vector<scheduling::SlotFlight> flights;
    std::vector<std::optional<Time>> times;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      const GivenRow* row = rows_[index];
      if (row == nullptr || row->decision == Decision::flown) continue;
      const Flight flight = as_routed(input_.flights[index], *row);
      scheduling::SlotFlight counted{
          .id = flight.id, .movement = movement_of(flight.kind), .planned = *row->assigned};
      const Progress progress = !flight.lands()                    ? Progress::on_ground
                                : row->entry.value_or(now_) < now_ ? Progress::entered
                                : has_left(flight, *row)           ? Progress::airborne
                                                                   : Progress::on_ground;
      for (const scheduling::Passage& passage : resources.passages_of(flight, progress)) {
        if (counted.passes(passage, counted.planned) >= now_) counted.passages.push_back(passage);
      }
      flights.push_back(std::move(counted));
      times.push_back(row->assigned);
    }
    scheduling::SlotProblem problem = resources.problem();
    problem.flights = std::move(flights);
    std::ranges::move(check(problem, times), std::back_inserter(found_));
  }

  void check_runways_at(const std::string& airport) {
    scheduling::RunwayProblem problem =
        listed_runways(input_.model, airport, input_.airspace().settings.confidence);
    scheduling::RunwaySchedule schedule;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      const Flight& flight = input_.flights[index];
      const GivenRow* row = rows_[index];
      if (row == nullptr || row->decision == Decision::flown || row->runway.empty() ||
          flight.airport != airport)
        continue;
      const scheduling::Runway* runway = routing::find(problem.runways, row->runway);
      if (runway == nullptr) {
        add("runway", flight, fmt::format(R"({} has no runway "{}")", airport, row->runway));
        continue;
      }
      const scheduling::Direction movement = movement_of(flight.kind);
      problem.flights.push_back({flight.id, movement,
                                 scheduling::spacing_class_of({movement, input_.wake_of(flight)}),
                                 *row->assigned, *row->assigned, *row->assigned});
      schedule.emplace_back(
          scheduling::RunwaySlot{static_cast<std::size_t>(runway - problem.runways.data()), *row->assigned});
    }
    if (!schedule.empty()) std::ranges::move(check(problem, schedule), std::back_inserter(found_));
  }

 private:
  [[nodiscard]] bool has_left(const Flight& flight, const GivenRow& row) const {
    const Seconds on_ground =
        row.on_ground.value_or(*row.assigned - flight.time - row.in_air.value_or(Seconds(0)));
    return flight.lands() &&
           row.takeoff.value_or(flight.other_time.value_or(flight.time - assumed_flying_time) + on_ground) <
               now_;
  }

  void add(const char* rule, const Flight& flight, std::string detail) {
    found_.push_back({.rule = rule, .flights = {flight.id}, .detail = std::move(detail)});
  }

  Flight as_routed(Flight flight, const GivenRow& row) {
    flight.extra_min = row.extra_min.value_or(flight.extra_min);
    if (row.route.empty()) return flight;
    const routing::Route* route = routing::find(input_.airspace().routes, row.route);
    if (route != nullptr && route->airport == flight.airport && route->kind == flight.kind)
      return on_route(std::move(flight), *route);
    add("route", flight,
        fmt::format(R"({} has no route "{}" for {}s)", flight.airport, row.route, name(flight.kind)));
    return flight;
  }

  const SolverInput& input_;
  MatchedRows rows_;
  Time now_;
  std::vector<scheduling::Violation>& found_;
};

}  // namespace

CheckReport check_plan(const SolverInput& input, const GivenSchedule& plan, Time now,
                       std::span<const PlannedFlight> previous) {
  CheckReport report{.warnings = input.warnings,
                     .subject = fmt::format("{} flights under the rules of a plan at {}",
                                            input.flights.size(), format_time(now))};
  const MatchedRows rows = match_rows(plan, input.flights, report);
  // To divert or to cancel is a decision, so such a flight is not left unplaced.
  report.unplaced.clear();
  for (const GivenRow& row : plan.rows) {
    if (!row.assigned && row.decision != Decision::divert && row.decision != Decision::cancel)
      report.violations.push_back({.rule = "decision",
                                   .flights = {row.id},
                                   .detail = "it has no time, but neither diverts nor is cancelled"});
  }
  std::unordered_map<std::string_view, const PlannedFlight*> earlier;
  for (const PlannedFlight& row : previous) earlier.emplace(row.flight.id, &row);
  const std::vector<std::optional<Connection>> connections =
      connections_of(input.flights, input.model.min_turn_min);

  // What the table says of one end of a flight may change the other too.
  std::vector<bool> is_edited;
  for (const Flight& flight : input.flights) {
    const auto before = earlier.find(flight.id);
    is_edited.push_back(before == earlier.end() || before->second->flight.time != flight.time ||
                        flight.actual || flight.status != FlightStatus::none || before->second->is_stated);
  }
  for (std::size_t index = 0; index < rows.size(); ++index) {
    if (!is_same_flight(connections[index])) continue;
    const std::size_t start = connections[index]->before;
    if (is_edited[index] || is_edited[start]) is_edited[index] = is_edited[start] = true;
  }

  PlanChecker checker(input, rows, now, report.violations);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const Flight& flight = input.flights[index];
    if (rows[index] != nullptr) checker.check_times(flight, *rows[index]);
    if (const std::optional<Connection>& connection = connections[index])
      checker.check_connection(index, *connection);
    if (!is_edited[index])
      checker.check_against(*earlier.at(flight.id), flight, rows[index], is_same_flight(connections[index]));
  }
  checker.check_capacity();
  for (const routing::Airport& airport : input.airspace().airports) checker.check_runways_at(airport.id);
  return report;
}

GivenSchedule as_given(std::span<const PlannedFlight> plan) {
  GivenSchedule given{.is_plan = true};
  for (const PlannedFlight& row : plan) {
    given.rows.push_back({.id = row.flight.id,
                          .assigned = row.assigned,
                          .runway = row.flight.runway,
                          .on_ground = row.ground_delay,
                          .in_air = row.airborne_delay,
                          .decision = row.decision,
                          .route = row.flight.route,
                          .extra_min = row.flight.extra_min,
                          .takeoff = row.takeoff,
                          .entry = row.entry});
  }
  return given;
}

}  // namespace echoroute::pipeline
