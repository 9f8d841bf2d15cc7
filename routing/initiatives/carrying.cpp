#include "echoroute/routing/initiatives/carrying.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "echoroute/routing/initiatives/wording.hpp"
#include "echoroute/routing/selection/candidates.hpp"

namespace echoroute::routing {
namespace {

/// Orders stand, since they are not our advice.
void start_afresh(Carried& carried, const Situation& situation, const std::string& airport) {
  std::erase_if(carried.initiatives, [&](const Initiative& one) {
    if (one.airport != airport || one.is_ordered) return false;
    if (!one.id.empty())
      carried.ledger.events.push_back(
          {EventKind::cancelled, one, event_text(EventKind::cancelled, one, one, situation.issued, false)});
    return true;
  });
  for (const Route& route : situation.chart.airspace.routes) {
    if (route.airport == airport) carried.routes.erase(route.id);
  }
}

}  // namespace

StandingAdvice Carried::advice_for(const Chart& chart, std::size_t route) const {
  const auto found = routes.find(chart.airspace.routes[route].id);
  return found == routes.end() ? StandingAdvice{.observed = 0} : found->second;
}

Carried carry_forward(const Situation& situation, const Standing& standing) {
  Carried carried{standing.initiatives,
                  standing.routes,
                  {.last_number = standing.last_number},
                  situation.issued - standing.issued.value_or(situation.issued)};
  const std::vector<Airport>& airports = situation.chart.airspace.airports;
  for (std::size_t i = 0; i < airports.size(); ++i) {
    const Airport& airport = airports[i];
    const auto before = standing.runway_directions.find(airport.id);
    const bool has_turned =
        before != standing.runway_directions.end() && before->second != airport.runway_direction;
    if (has_turned) {
      carried.ledger.events.push_back(
          {EventKind::runways_changed,
           {.airport = airport.id, .start = situation.issued, .until = situation.issued, .id = airport.id},
           fmt::format("{}: runway {} is in use from {}, in place of {}", airport.id,
                       airport.runway_direction, zulu(situation.issued), before->second)});
    }
    // With no radar there is nothing to start afresh from.
    if ((has_turned && situation.airports[i].status != Status::unknown) ||
        carried.interval < -shortest_initiative)
      start_afresh(carried, situation, airport.id);
  }

  for (const Initiative& one : carried.initiatives) {
    if (one.kind != InitiativeKind::stop || one.is_ordered ||
        !Period{one.start, one.until}.holds(situation.issued))
      continue;
    for (const std::string& id : one.routes) {
      StandingAdvice& advice = carried.routes[id];
      if (advice.action != Action::hold)
        advice = {.action = Action::hold, .since = one.start, .observed = advice.observed};
      advice.until = std::max(advice.until.value_or(one.until), one.until);
    }
  }
  return carried;
}

Standing left_in_force(const Situation& situation, std::span<const RouteAdvice> routes,
                       std::vector<Initiative> initiatives, const Carried& carried, int last_number) {
  const Airspace& airspace = situation.chart.airspace;
  Standing standing{
      .issued = situation.issued, .initiatives = std::move(initiatives), .last_number = last_number};
  for (const Airport& airport : airspace.airports) {
    if (!airport.runway_direction.empty()) standing.runway_directions[airport.id] = airport.runway_direction;
  }
  for (std::size_t route = 0; route < routes.size(); ++route) {
    const RouteAdvice& advice = routes[route];
    const std::string& id = airspace.routes[route].id;
    const bool is_under_advice = std::ranges::any_of(standing.initiatives, [&](const Initiative& one) {
      return one.kind <= InitiativeKind::reroute && std::ranges::count(one.routes, id) > 0;
    });
    const StandingAdvice before = carried.advice_for(situation.chart, route);
    // A storm can block a route from beside it. That is sight of the route too, and may be lost.
    const double observed = std::max(advice.exposure.observed, advice.status == Status::blocked ? 0.01 : 0);
    StandingAdvice& own = standing.routes[id] = {
        .action = advice.advice().action,
        .via = advice.advice().via ? airspace.routes[*advice.advice().via].id : "",
        .observed = is_under_advice && has_lost_sight(advice.exposure, before) ? before.observed : observed};
    for (const Waypoint& point : advice.advice().track.path) own.track.push_back(point.position);
    // An order ends when it says so, and then owes nothing to the rules by which our own advice lasts.
    if (advice.since && advice.cause.kind != CauseKind::order)
      std::tie(own.since, own.until) = std::pair(advice.since, advice.until);
  }
  return standing;
}

}  // namespace echoroute::routing
