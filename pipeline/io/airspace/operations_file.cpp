#include "echoroute/pipeline/io/airspace/operations_file.hpp"

#include <algorithm>
#include <functional>

#include <fmt/core.h>
#include <fmt/ranges.h>

#include "echoroute/pipeline/base/words.hpp"
#include "echoroute/pipeline/io/airspace/airspace_file.hpp"
#include "echoroute/pipeline/io/airspace/chart_file.hpp"
#include "echoroute/pipeline/io/airspace/ids.hpp"
#include "echoroute/pipeline/io/airspace/runway_keys.hpp"
#include "echoroute/pipeline/io/text/names.hpp"
#include "echoroute/pipeline/traffic/closures.hpp"

namespace echoroute::pipeline {
namespace {

void read_each(const std::vector<Toml>& entries, BadEntries bad,
               const std::function<void(const Toml&)>& read) {
  for (const Toml& entry : entries) {
    try {
      read(entry);
    } catch (const InputError&) {
      if (bad == BadEntries::refuse) throw;
    }
  }
}

std::string airport_of(const Toml& table, const routing::Airspace& airspace) {
  return known_id(table.at("airport"), airspace.airports, "this names airport",
                  "the airspace's [[airports]]");
}

/// Parallel runways may have neighbouring numbers, and any of them names their direction.
std::string read_runway_direction(const Toml& value, const std::string& airport, const AirspaceModel& model) {
  const std::string asked = value.is_text() ? upper_case(value.text()) : std::to_string(value.integer(1, 36));
  const auto number = [](const std::string& id) { return std::strtol(id.c_str(), nullptr, 10); };
  std::vector<std::string> known;
  std::string found;
  for (const RunwayDirection& direction : model.runways.directions) {
    if (direction.airport != airport) continue;
    if (upper_case(direction.id) == asked) return direction.id;
    known.push_back(direction.id);
    if (number(asked) > 0 && (number(direction.id) == number(asked) ||
                              std::ranges::count(direction.runways, number(asked), number) > 0))
      found = direction.id;
  }
  if (known.empty())
    value.fail(airport +
               " has only one runway direction in the airspace file. Import it again, or give its routes and "
               "runways a runway_direction.");
  if (found.empty())
    value.fail(
        fmt::format(R"(direction is "{}", but those of {} are {}.)", asked, airport, fmt::join(known, ", ")));
  return found;
}

/// Empty for a route that is not in use.
std::string route_in_use(const Toml& value, const routing::Airspace& airspace) {
  if (routing::find(airspace.en_route, value.text()) != nullptr) return value.text();
  const bool is_idle = std::ranges::count(airspace.idle_routes, value.text()) > 0 &&
                       routing::find(airspace.routes, value.text()) == nullptr;
  return is_idle ? "" : known_id(value, airspace.routes, "this names route", "the airspace's [[routes]]");
}

/// A procedure's name stands for all of its transitions, whose ids go on after a dot.
std::vector<std::string> routes_named(const Toml& value, const routing::Airspace& airspace) {
  const auto is_its = [prefix = value.text() + "."](const std::string& id) { return id.starts_with(prefix); };
  std::vector<std::string> routes;
  for (const routing::Route& route : airspace.routes) {
    if (route.id == value.text() || is_its(route.id)) routes.push_back(route.id);
  }
  if (routes.empty() && std::ranges::none_of(airspace.idle_routes, is_its))
    routes.push_back(route_in_use(value, airspace));
  return routes;
}

routing::RateLimit read_rate(const Toml& table, const routing::Airspace& airspace) {
  constexpr std::array kinds{"route", "fix", "sector", "terminal", "arrivals", "departures"};
  const std::string word = table.at("kind").text();
  const auto kind = find_named<routing::ResourceKind>(kinds, word);
  if (!kind)
    table.at("kind").fail(
        fmt::format(R"(kind is "{}", but must be one of {}.)", word, fmt::join(kinds, ", ")));
  const Toml resource = table.at("resource");
  routing::RateLimit limit{resource.text(), *kind, table.at("rate_per_hour").number(0, 100'000),
                           read_period(table)};
  using enum routing::ResourceKind;
  if (kind == route) limit.resource = route_in_use(resource, airspace);
  if (kind == fix)
    limit.resource = known_id(resource, airspace.fixes, "this names fix", "the airspace's [fixes]");
  if (kind == sector)
    limit.resource = known_id(resource, airspace.sectors, "this names sector", "the airspace's [[sectors]]");
  if (kind == arrivals || kind == departures)
    limit.resource =
        known_id(resource, airspace.airports, "this names airport", "the airspace's [[airports]]");
  if (kind == terminal && limit.resource != airspace.name)
    resource.fail("the terminal area goes by the airspace's name, \"" + airspace.name + "\".");
  return limit;
}

/// A rate of none for an airport or a route is a stop, and is announced as one.
void add_rate(const routing::RateLimit& limit, const routing::Airspace& airspace,
              routing::Operations& operations) {
  using enum routing::ResourceKind;
  const std::string reason = "the stated rate is 0";
  if (limit.per_hour == 0 && (limit.kind == arrivals || limit.kind == departures)) {
    close_airport(operations, airspace, limit.resource,
                  limit.kind == arrivals ? routing::Direction::arrival : routing::Direction::departure,
                  limit.when, reason);
    return;
  }
  operations.rates.push_back(limit);
  if (limit.per_hour == 0 && limit.kind == route)
    operations.orders.push_back({.routes = {limit.resource}, .when = limit.when, .reason = reason});
}

void add_closure(const Toml& table, AirspaceModel& model, routing::Operations& operations) {
  const std::string airport = airport_of(table, model.airspace);
  if (table.find("runway") ||
      std::ranges::count(model.runways.runways, airport, &AirportRunway::airport) > 0) {
    read_closure(table, model.airspace, model.runways);
    return;
  }
  const scheduling::Interval when =
      read_closure_times(table).at_credibility(model.airspace.settings.confidence);
  for (const routing::Direction kind : routing::both_directions)
    close_airport(operations, model.airspace, airport, kind, {when.start, when.end}, "the airport is closed");
}

std::vector<std::string> routes_at_airport(const Toml& table, const AirspaceModel& model) {
  const std::string airport = airport_of(table, model.airspace);
  const std::optional<std::string> word = table.find_text("direction");
  const std::optional<routing::Direction> direction = word ? parse_direction(*word) : std::nullopt;
  if (word && !direction)
    table.at("direction")
        .fail(fmt::format(R"(direction is "{}", but must be "arrival" or "departure".)", *word));
  const std::optional<std::string> gate = table.find_text("gate");
  const routing::Chart chart = read_chart(model);
  std::vector<std::string> routes;
  std::vector<std::string> gates;
  for (const routing::Gate& one : chart.gates) {
    if (model.airspace.airports[one.airport].id != airport || direction.value_or(one.kind) != one.kind)
      continue;
    gates.push_back(one.spoken_name());
    for (const std::size_t route : one.routes) {
      if (!gate || comparable(*gate) == comparable(one.name) ||
          comparable(*gate) == comparable(one.spoken_name()))
        routes.push_back(model.airspace.routes[route].id);
    }
  }
  if (gate && routes.empty())
    table.at("gate").fail(
        fmt::format(R"(gate is "{}", but those of {} are {}.)", *gate, airport, fmt::join(gates, ", ")));
  return routes;
}

routing::Order read_order(const Toml& table, const AirspaceModel& model, BadEntries bad) {
  const std::string action = table.at("action").text();
  const auto kind = find_named<routing::Order::Kind>(std::array{"stop", "release"}, action);
  if (!kind)
    table.at("action").fail(fmt::format(R"(action is "{}", but must be "stop" or "release".)", action));
  routing::Order order{*kind,
                       {},
                       read_period(table),
                       table.find_text("by").value_or(""),
                       table.find_text("reason").value_or("")};
  const std::vector<Toml> routes = table.items("routes");
  if (routes.empty() == !table.find("airport"))
    table.fail("an order needs either routes or an airport. Give one of the two.");
  if (routes.empty()) order.routes = routes_at_airport(table, model);
  read_each(routes, bad, [&](const Toml& route) {
    std::ranges::move(routes_named(route, model.airspace), std::back_inserter(order.routes));
  });
  return order;
}

}  // namespace

DirectionsInUse read_runways_in_use(const Toml& root, const AirspaceModel& model, Time now, BadEntries bad) {
  DirectionsInUse in_use;
  std::map<std::string, Time> since;
  read_each(root.items("runways_in_use"), bad, [&](const Toml& table) {
    const std::string airport = airport_of(table, model.airspace);
    const std::string direction = read_runway_direction(table.at("direction"), airport, model);
    const routing::Period when{table.find("start") ? table.at("start").time() : Time::min(),
                               table.find("end") ? table.at("end").time() : Time::max()};
    if (!when.holds(now) || (since.contains(airport) && since[airport] > when.start)) return;
    since[airport] = when.start;
    in_use[airport] = direction;
  });
  return in_use;
}

routing::Operations read_operations(const Toml& root, AirspaceModel& model, BadEntries bad) {
  routing::Operations operations;
  read_each(root.items("rates"), bad, [&](const Toml& table) {
    add_rate(read_rate(table, model.airspace), model.airspace, operations);
  });
  read_each(root.items("orders"), bad,
            [&](const Toml& table) { operations.orders.push_back(read_order(table, model, bad)); });
  read_each(root.items("restricted"), bad, [&](const Toml& table) {
    operations.activations.push_back({known_id(table.at("id"), model.airspace.restricted, "this names area",
                                               "the airspace's [[restricted]]"),
                                      read_period(table)});
  });
  read_each(root.items("closures"), bad, [&](const Toml& table) { add_closure(table, model, operations); });
  if (bad == BadEntries::refuse) root.refuse_unknown_keys();
  return operations;
}

}  // namespace echoroute::pipeline
