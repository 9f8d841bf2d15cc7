#include "echoroute/pipeline/traffic/itinerary.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "echoroute/pipeline/traffic/rotations.hpp"

namespace echoroute::pipeline {
namespace {

using Role = Checkpoint::Role;
using routing::Direction;
using scheduling::Resource;
using scheduling::ResourceKind;

double minutes_between(geo::Position from, geo::Position to, const routing::Airspace& airspace) {
  return 60 * geo::distance(from, to).nm() / airspace.settings.speed_kt;
}

std::size_t sector_index(const routing::Airspace& airspace, const routing::Sector* sector) {
  return static_cast<std::size_t>(sector - airspace.sectors.data());
}

}  // namespace

Itinerary Itinerary::lengthened(double extra_min) const {
  Itinerary longer = *this;
  if (minutes == 0) return longer;
  longer.minutes = std::max(0.0, minutes + extra_min);
  const auto stretch = [&](double& minute) { minute = longer.minutes * (minute / minutes); };
  stretch(longer.fix_minute);
  for (Checkpoint& checkpoint : longer.checkpoints) stretch(checkpoint.minute);
  for (Stay& stay : longer.stays) {
    stretch(stay.from_min);
    stretch(stay.to_min);
  }
  return longer;
}

const std::string& outer_fix(const routing::Route& route) {
  return route.kind == Direction::arrival ? route.fixes.front() : route.fixes.back();
}

Warnings unrouted_warnings(const SolverInput& input) {
  const auto unrouted = std::ranges::count_if(input.flights, [&](const Flight& flight) {
    const bool has_path =
        !input.model.flow.paths.empty() && (!flight.path.empty() || !flight.other_airport.empty());
    return flight.route.empty() && flight.fix.empty() && flight.sector.empty() && !has_path;
  });
  using enum ResourceKind;
  if (unrouted == 0 || !is_ever_reduced(input.capacity, {route, fix, sector})) return {};
  return {{"unrouted_flights",
           fmt::format(
               "{} flights name no way through the airspace, so only their airport's rates apply to them.",
               unrouted)}};
}

Itineraries::Itineraries(const SolverInput& input, const scheduling::CapacityTable& capacity,
                         CountedFixes counted)
    : input_(input),
      airspace_(input.airspace()),
      capacity_(capacity),
      counted_(counted),
      terminals_(capacity.resources()),
      sectors_(airspace_),
      links_(airspace_) {
  std::erase_if(terminals_, [](const Resource& resource) { return resource.kind != ResourceKind::terminal; });
  if (input.model.flow.paths.empty()) return;
  const std::vector<std::optional<Connection>> connections =
      connections_of(input.flights, input.model.min_turn_min);
  for (std::size_t index = 0; index < connections.size(); ++index) {
    if (is_same_flight(connections[index])) landings_of_listed_takeoffs_.insert(input.flights[index].id);
  }
}

WayKey Itineraries::key_of(const Flight& flight) const {
  return {flight.kind,
          landings_of_listed_takeoffs_.contains(flight.id),
          {flight.airport, flight.other_airport, flight.route, flight.fix, flight.path, flight.sector}};
}

std::optional<Checkpoint> Itineraries::rated(Role role, const Resource& resource,
                                             std::optional<double> nominal_per_hour) const {
  if (!nominal_per_hour && capacity_.rows(resource).empty()) return std::nullopt;
  return Checkpoint{role, describe(resource), resource,
                    nominal_per_hour ? nominal_per_hour : capacity_.nominal_per_hour(resource)};
}

void Itineraries::add_airport(const std::string& id, Direction kind, Itinerary& itinerary) const {
  const routing::Airport& airport = *routing::find(airspace_.airports, id);
  const bool lands = kind == Direction::arrival;
  std::vector here{rated(Role::runways, {lands ? ResourceKind::arrivals : ResourceKind::departures, id},
                         lands ? airport.arrivals_per_hour : airport.departures_per_hour)};
  if (!airport.limits.empty()) {
    here.emplace_back(Checkpoint{.role = Role::airport,
                                 .name = "airport " + id,
                                 .nominal_per_hour = routing::hourly_rate(airport.limits),
                                 .limits = airport.limits});
  }
  for (const Resource& terminal : terminals_) {
    if (is_terminal_of(terminal, id, airspace_))
      here.push_back(rated(Role::terminal, terminal, std::nullopt));
  }
  for (std::optional<Checkpoint>& checkpoint : here) {
    if (!checkpoint) continue;
    checkpoint->minute = lands ? itinerary.minutes : 0;
    itinerary.checkpoints.push_back(std::move(*checkpoint));
  }
}

bool Itineraries::counts_at(const Flight& flight, const std::string& fix) const {
  return counted_ == CountedFixes::whole_route || flight.fix.empty() || flight.fix == fix;
}

void Itineraries::add_fix(const std::string& id, double minute, double link_min, Itinerary& itinerary) const {
  const std::vector<routing::Limit>& limits = routing::find(airspace_.fixes, id)->limits;
  std::optional<Checkpoint> checkpoint =
      rated(Role::fix, {ResourceKind::fix, id}, routing::hourly_rate(limits));
  if (!checkpoint) return;
  checkpoint->limits = limits;
  checkpoint->minute = minute;
  checkpoint->fix = id;
  checkpoint->link_min = link_min;
  checkpoint->is_metered =
      !limits.empty() || std::ranges::none_of(airspace_.routes, [&](const routing::Route& route) {
        return std::ranges::count(route.fixes, id) > 0;
      });
  itinerary.checkpoints.push_back(std::move(*checkpoint));
}

/// The end that is flown first is the metered one.
void Itineraries::add_route(const routing::Route& route, const Outward& outward, Itinerary& itinerary) const {
  std::optional<Checkpoint> start =
      rated(Role::route_at_runway, {ResourceKind::route, route.id}, route.capacity_per_hour);
  if (!start) return;
  const bool lands = route.kind == Direction::arrival;
  start->minute = lands ? itinerary.minutes : 0;
  const auto outer = std::ranges::find(outward.rbegin(), outward.rend(), outer_fix(route), &TimedFix::id);
  if (outer == outward.rend() || outer->minutes == 0) {
    itinerary.checkpoints.push_back(std::move(*start));
    return;
  }
  Checkpoint end = *start;
  end.role = Role::route_at_outer_fix;
  end.minute = lands ? itinerary.minutes - outer->minutes : outer->minutes;
  end.fix = outer->id;
  end.link_min = outer->link_min;
  if (lands) std::swap(*start, end);
  end.name += " at its end";
  end.is_metered = false;
  itinerary.checkpoints.push_back(std::move(*start));
  itinerary.checkpoints.push_back(std::move(end));
}

Itineraries::Outward Itineraries::outward_of(const Flight& flight) const {
  std::vector<std::string> fixes;
  if (const routing::Route* route = routing::find(airspace_.routes, flight.route)) fixes = route->fixes;
  if (flight.lands()) std::ranges::reverse(fixes);
  if (!flight.fix.empty() && std::ranges::count(fixes, flight.fix) == 0) fixes.push_back(flight.fix);

  Outward outward;
  for (const std::string& fix : fixes) {
    if (const std::optional<double> minutes = links_.minutes(flight, fix)) {
      outward.push_back({fix, *minutes, std::max(*minutes, outward.empty() ? 0 : outward.back().minutes)});
    } else if (counts_at(flight, fix) &&
               rated(Role::fix, {ResourceKind::fix, fix},
                     routing::hourly_rate(routing::find(airspace_.fixes, fix)->limits))) {
      input_.fail(flight, fmt::format("the flying time between {} and fix {} is not known. Add [[links]] for "
                                      "them to the airspace, or lat and lon for both.",
                                      flight.airport, fix));
    }
  }
  return outward;
}

std::vector<Stay> Itineraries::stays_along(const Flight& flight, const Outward& outward) const {
  std::vector<TrackPoint> track;
  if (const auto& field = routing::find(airspace_.airports, flight.airport)->position)
    track.push_back({*field, 0});
  for (const auto& [fix, link_min, minutes] : outward) {
    if (const auto& place = routing::find(airspace_.fixes, fix)->position) track.push_back({*place, minutes});
  }
  if (flight.lands() && !outward.empty()) {
    std::ranges::reverse(track);
    for (TrackPoint& point : track) point.minute = outward.back().minutes - point.minute;
  }
  return sectors_.stays(track);
}

Itinerary Itineraries::along(const Flight& flight, const Outward& outward) const {
  const routing::Route* route = routing::find(airspace_.routes, flight.route);
  Itinerary itinerary{.id = flight.route,
                      .minutes = outward.empty() ? 0 : outward.back().minutes,
                      .stays = stays_along(flight, outward)};
  const auto minute_of = [&](double from_runway) {
    return flight.lands() ? itinerary.minutes - from_runway : from_runway;
  };
  add_airport(flight.airport, flight.kind, itinerary);
  for (const auto& [fix, link_min, minutes] : outward) {
    if (counts_at(flight, fix)) add_fix(fix, minute_of(minutes), link_min, itinerary);
    const bool ends_route = route != nullptr && fix == outer_fix(*route);
    if (flight.fix.empty() ? ends_route : fix == flight.fix)
      std::tie(itinerary.fix, itinerary.fix_minute) = std::pair(fix, minute_of(minutes));
  }
  if (route != nullptr) add_route(*route, outward, itinerary);
  return itinerary;
}

Itinerary Itineraries::of(const Flight& flight) const { return along(flight, outward_of(flight)); }

Itinerary Itineraries::in_stated_sector(const Flight& flight) const {
  Itinerary itinerary = of(flight);
  if (flight.sector.empty()) return itinerary;
  const routing::Sector* sector = routing::find(airspace_.sectors, flight.sector);
  if (sector == nullptr) {
    input_.fail(
        flight,
        fmt::format(
            R"(sector "{}" is not under [[sectors]] in the airspace. Add it there, or empty the cell.)",
            flight.sector));
  }
  itinerary.stays = {{sector_index(airspace_, sector), 0, itinerary.minutes}};
  return itinerary;
}

Itinerary Itineraries::with_planned_path(const Flight& flight) const {
  Itinerary own = in_stated_sector(flight);
  const std::vector<Itinerary> paths = on_paths(flight);
  if (paths.empty()) return own;
  if (landings_of_listed_takeoffs_.contains(flight.id)) {
    own.stays.clear();
    return own;
  }
  const Itinerary& path = paths.front();
  if (flight.lands()) {
    for (Checkpoint& point : own.checkpoints) point.minute += path.minutes - own.minutes;
    own.fix_minute += path.minutes - own.minutes;
  }
  own.minutes = path.minutes;
  own.stays = path.stays;
  for (Checkpoint point : path.checkpoints) {
    if (flight.lands()) point.link_min = path.minutes - point.minute;
    if (point.role == Role::fix) own.checkpoints.push_back(std::move(point));
  }
  return own;
}

std::optional<Itinerary> Itineraries::moved_to(const routing::Route& route, const Flight& flight) const {
  const Flight moved{.airport = flight.airport, .kind = flight.kind, .route = route.id, .line = flight.line};
  Outward outward = outward_of(moved);
  const std::string& own_end = outer_fix(*routing::find(airspace_.routes, flight.route));
  if (own_end != outer_fix(route)) {
    const auto& from = routing::find(airspace_.fixes, outer_fix(route))->position;
    const auto& to = routing::find(airspace_.fixes, own_end)->position;
    if (!from || !to || outward.empty()) return std::nullopt;
    const double minutes = outward.back().minutes + minutes_between(*from, *to, airspace_);
    outward.push_back({own_end, minutes, minutes});
  }
  return along(moved, outward);
}

std::vector<Stay> Itineraries::stays_of(const routing::Route& route) const {
  const Flight any{.airport = route.airport, .kind = route.kind, .route = route.id};
  const bool is_mapped = std::ranges::all_of(route.fixes, [&](const std::string& fix) {
    return routing::find(airspace_.fixes, fix)->position.has_value();
  });
  return is_mapped ? stays_along(any, outward_of(any)) : std::vector<Stay>{};
}

std::vector<Itinerary> Itineraries::on_paths(const Flight& flight) const {
  const std::vector<AirportPath>& paths = input_.model.flow.paths;
  const auto own_end = [&](const AirportPath& path) { return flight.lands() ? path.to : path.from; };
  const auto other_end = [&](const AirportPath& path) { return flight.lands() ? path.from : path.to; };
  const AirportPath* named = routing::find(paths, flight.path);
  const std::string other =
      named != nullptr && flight.other_airport.empty() ? other_end(*named) : flight.other_airport;
  const auto joins = [&](const AirportPath& path) {
    return own_end(path) == flight.airport && other_end(path) == other;
  };
  if (!paths.empty() && !flight.path.empty() && (named == nullptr || !joins(*named))) {
    input_.fail(flight, fmt::format("path \"{}\" is not one of the [[paths]] between this flight's airports. "
                                    "Correct it, or empty the cell.",
                                    flight.path));
  }
  std::vector<Itinerary> ways;
  for (const AirportPath& path : paths) {
    if (joins(path)) ways.push_back(of(path));
  }
  std::ranges::stable_sort(
      ways, {}, [&](const Itinerary& way) { return std::pair(way.id != flight.path, way.minutes); });
  return ways;
}

Itinerary Itineraries::of(const AirportPath& path) const {
  Itinerary itinerary{.id = path.id};
  for (std::size_t index = 0; index < path.sectors.size(); ++index) {
    itinerary.stays.push_back({sector_index(airspace_, routing::find(airspace_.sectors, path.sectors[index])),
                               itinerary.minutes, itinerary.minutes + path.minutes[index]});
    itinerary.minutes += path.minutes[index];
  }
  if (path.sectors.empty()) {
    std::vector<TrackPoint> track{{*routing::find(airspace_.airports, path.from)->position, 0}};
    const auto fly_to = [&](geo::Position place) {
      itinerary.minutes += minutes_between(track.back().place, place, airspace_);
      track.push_back({place, itinerary.minutes});
    };
    for (const std::string& fix : path.fixes) {
      fly_to(*routing::find(airspace_.fixes, fix)->position);
      add_fix(fix, itinerary.minutes, itinerary.minutes, itinerary);
    }
    fly_to(*routing::find(airspace_.airports, path.to)->position);
    itinerary.stays = sectors_.stays(track);
  }
  add_airport(path.from, Direction::departure, itinerary);
  add_airport(path.to, Direction::arrival, itinerary);
  return itinerary;
}

}  // namespace echoroute::pipeline
