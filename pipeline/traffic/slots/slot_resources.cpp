#include "echoroute/pipeline/traffic/slots/slot_resources.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/traffic/link_times.hpp"

namespace echoroute::pipeline {
namespace {

using Role = Checkpoint::Role;

scheduling::SlotResource make_resource(const Checkpoint& point, const SlotRules& rules,
                                       const AirspaceModel& model) {
  scheduling::SlotResource resource{.name = point.name, .rated_as = point.rated_as};
  // Rolling limits are kept as they are, and not as the rate that they come to.
  if (point.nominal_per_hour && point.limits.empty()) resource.nominal_per_hour = *point.nominal_per_hour;
  const bool is_airport = point.role <= Role::terminal;
  if (rules.scale == Scaled::all || (rules.scale == Scaled::airports) == is_airport)
    resource.factor = rules.capacity_factor;
  for (const routing::Limit& limit : point.limits) {
    if (limit.window % std::chrono::minutes(model.airspace.settings.slot_min) != scheduling::Seconds(0)) {
      throw InputError(
          model.source,
          fmt::format(
              R"({} has a limit over "{}min", which is not a whole number of slots. Change the window, or slot_min = {}.)",
              point.name, limit.window.count(), model.airspace.settings.slot_min));
    }
    resource.limits.push_back({limit.window, limit.flights});
  }
  return resource;
}

bool is_on_route(const Checkpoint& point) {
  return point.role == Role::route_at_runway || point.role == Role::route_at_outer_fix;
}

}  // namespace

SlotResources::SlotResources(const SolverInput& input, const SlotRules& rules, WeatherCounted counted)
    : input_(input),
      rules_(rules),
      counted_(counted),
      itineraries_(input, input.capacity, CountedFixes::named_fix),
      problem_{.slot = std::chrono::minutes(input.airspace().settings.slot_min),
               .capacity = input.capacity,
               .confidence = rules.confidence,
               .gamma = rules.gamma} {}

scheduling::Passage SlotResources::LinkedPassage::flown_by(const Flight& flight) const {
  scheduling::Passage flown = passage;
  if (link_min) flown.from_runway = whole_seconds(*link_min + flight.extra_min);
  return flown;
}

std::vector<scheduling::Passage> SlotResources::passages_of(const Flight& flight, Progress progress) {
  std::vector<scheduling::Passage> passages;
  for (const LinkedPassage& each : way_of(flight).passages) {
    if (progress <= each.holds_until) passages.push_back(each.flown_by(flight));
  }
  return passages;
}

std::vector<scheduling::Passage> SlotResources::passages_on_path(const Flight& flight) {
  std::vector<scheduling::Passage> passages;
  for (const LinkedPassage& each : way_of(flight).passages) {
    if (each.holds_until == Progress::on_ground) passages.push_back(each.flown_by(flight));
  }
  return passages;
}

scheduling::Seconds SlotResources::entry_lead(const Flight& flight) {
  const std::optional<double> link_min = way_of(flight).entry_link_min;
  return whole_seconds(link_min ? *link_min + flight.extra_min : 0);
}

std::vector<Checkpoint> SlotResources::counted_checkpoints(const Flight& flight,
                                                           const Itinerary& itinerary) const {
  std::vector<Checkpoint> all = itinerary.checkpoints;
  // Resources are listed in this order: by role, and the fixes as they are flown.
  if (flight.lands()) std::ranges::reverse(all);
  std::ranges::stable_sort(all, {}, &Checkpoint::role);
  const routing::Route* route = routing::find(input_.airspace().routes, flight.route);
  std::vector<Checkpoint> counted;
  for (Checkpoint& point : all) {
    if (counted_ == WeatherCounted::all_along) {
      // Without weather, a route's rate at its outer fix says nothing that its rate at the runway does not.
      if (point.role == Role::route_at_outer_fix && input_.capacity.rows(*point.rated_as).empty()) continue;
      if (is_on_route(point))
        point.name = describe(*point.rated_as) + (point.fix.empty() ? "" : " at " + point.fix);
    } else if (is_on_route(point) && !point.is_metered) {
      continue;
    } else if (point.role == Role::fix) {
      // Its limits are shared by all flights, and its weather is for those whose route does not cover it.
      if (!point.limits.empty()) {
        counted.push_back(point);
        counted.back().rated_as.reset();
      }
      if (route != nullptr && std::ranges::count(route->fixes, point.fix) > 0) continue;
      point.name = "the weather at " + point.name;
      point.limits.clear();
    }
    counted.push_back(std::move(point));
  }
  std::ranges::move(sector_checkpoints(flight, itinerary), std::back_inserter(counted));
  return counted;
}

std::vector<Checkpoint> SlotResources::sector_checkpoints(const Flight& flight,
                                                          const Itinerary& itinerary) const {
  std::vector<Checkpoint> points;
  for (const Stay& stay : itinerary.stays) {
    const routing::Sector& sector = input_.airspace().sectors[stay.sector];
    const auto rated = itineraries_.rated(Role::sector, {scheduling::ResourceKind::sector, sector.id},
                                          sector.capacity_per_hour);
    if (!rated) continue;
    const auto add_at = [&](double minute, std::string_view suffix) {
      points.push_back(*rated);
      points.back().name += suffix;
      points.back().link_min = flight.lands() ? itinerary.minutes - minute : minute;
    };
    add_at(stay.from_min, "");
    // So that no flight is still inside when the weather closes it.
    const auto closes = [](const scheduling::CapacityRow& row) { return row.rate_per_hour == 0.0; };
    if (counted_ == WeatherCounted::all_along &&
        std::ranges::any_of(input_.capacity.rows(*rated->rated_as), closes))
      add_at(stay.to_min, " at its exit");
  }
  return points;
}

void SlotResources::add_passages(const Flight& flight, const Itinerary& itinerary, Progress holds_until,
                                 Way& way) {
  for (const Checkpoint& point : counted_checkpoints(flight, itinerary)) {
    const std::size_t resource = resource_at(point);
    const auto is_here = [&](const LinkedPassage& each) { return each.passage.resource == resource; };
    if (std::ranges::any_of(way.passages, is_here)) continue;
    const bool is_route = is_on_route(point) || point.role == Role::sector;
    way.passages.push_back(
        {{.resource = resource},
         point.fix.empty() && point.link_min == 0 ? std::nullopt : std::optional(point.link_min),
         is_route ? std::min(holds_until, Progress::airborne) : holds_until});
    if (point.role == Role::fix && counted_ == WeatherCounted::all_along)
      way.passages.back().passage.link = link_to(resource, flight.airport, point.fix);
  }
}

const SlotResources::Way& SlotResources::way_of(const Flight& flight) {
  const auto [known, is_new] = ways_.try_emplace(itineraries_.key_of(flight));
  Way& way = known->second;
  if (!is_new) return way;
  // The plan follows a flight along its route, so what lies there comes first.
  if (counted_ == WeatherCounted::at_entry)
    add_passages(flight, itineraries_.in_stated_sector(flight), Progress::entered, way);
  add_passages(flight, itineraries_.with_planned_path(flight), Progress::on_ground, way);
  const routing::Route* route = routing::find(input_.airspace().routes, flight.route);
  if (route != nullptr && flight.lands())
    way.entry_link_min = itineraries_.links().minutes(flight, outer_fix(*route));
  return way;
}

std::size_t SlotResources::resource_at(const Checkpoint& point) {
  const auto [entry, is_new] = resource_by_name_.try_emplace(point.name, problem_.resources.size());
  if (is_new) problem_.resources.push_back(make_resource(point, rules_, input_.model));
  return entry->second;
}

std::size_t SlotResources::link_to(std::size_t resource, const std::string& airport, const std::string& fix) {
  std::vector<scheduling::Seconds>& deviations = problem_.resources[resource].deviations;
  const auto [entry, is_new] = link_index_.try_emplace({airport, fix}, deviations.size());
  const routing::Link* link = given_link(input_.airspace(), airport, fix);
  if (is_new) deviations.push_back(whole_seconds(link != nullptr ? link->deviation_min : 0));
  return entry->second;
}

}  // namespace echoroute::pipeline
