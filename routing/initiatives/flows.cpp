#include "echoroute/routing/initiatives/flows.hpp"

#include <algorithm>
#include <set>

#include "echoroute/routing/initiatives/life.hpp"

namespace echoroute::routing {
namespace {

using enum InitiativeKind;

/// With more initiatives than can be read out and kept in mind, new ones are no longer by gate.
constexpr std::size_t most_by_gate = 6;

}  // namespace

std::vector<Flow> flows_of(const Chart& chart) {
  std::vector<Flow> flows;
  for (std::size_t route = 0; route < chart.routes.size() && chart.is_en_route; ++route)
    flows.push_back({chart.airport_of_route[route], Direction::enroute, {route}});
  for (std::size_t airport = 0; airport < chart.airports.size(); ++airport) {
    for (const Direction direction : both_directions) {
      Flow flow{airport, direction, {}};
      for (std::size_t route = 0; route < chart.routes.size(); ++route) {
        if (chart.airport_of_route[route] == airport && chart.kind_of(route) == direction)
          flow.routes.push_back(route);
      }
      if (!flow.routes.empty()) flows.push_back(std::move(flow));
    }
  }
  return flows;
}

Indices those(const Indices& routes, const std::function<bool(std::size_t)>& test) {
  Indices found;
  std::ranges::copy_if(routes, std::back_inserter(found), test);
  return found;
}

bool lists(const std::vector<std::string>& ids, const Chart& chart, std::size_t route) {
  return std::ranges::count(ids, chart.airspace.routes[route].id) > 0;
}

std::vector<const Initiative*> in_force_for(const Advised& advised, const Flow& flow, InitiativeKind kind,
                                            bool on_origins) {
  const Chart& chart = advised.situation.chart;
  std::vector<const Initiative*> found;
  for (const Initiative& one : advised.in_force) {
    if (one.kind == kind && !one.is_ordered && one.direction == flow.direction &&
        one.until > advised.situation.issued && one.origins.empty() != on_origins &&
        one.airport == chart.airspace.airports[flow.airport].id &&
        (flow.direction != Direction::enroute || lists(one.routes, chart, flow.routes.front())))
      found.push_back(&one);
  }
  return found;
}

Need need_of(const Advised& advised, const Flow& flow, InitiativeKind kind, Indices routes) {
  return {kind, flow.airport, flow.direction, std::move(routes), mark_before(advised.situation.issued)};
}

void set_lasting(Need& need, const std::function<std::vector<double>(std::size_t route)>& chances) {
  for (const std::size_t route : need.routes) {
    const std::vector<double> own = chances(route);
    need.lasting.resize(std::max(need.lasting.size(), own.size()));
    std::ranges::transform(own, need.lasting, need.lasting.begin(), std::ranges::max);
  }
}

std::vector<Pairing> shared_out(const Advised& advised, const Flow& flow, InitiativeKind kind,
                                const Indices& routes, const std::vector<const Initiative*>& in_force,
                                const std::function<bool(std::size_t, std::size_t)>& belong_together) {
  std::vector<Pairing> pairings;
  Indices left = routes;
  for (const Initiative* one : in_force) {
    const auto is_its = [&](std::size_t route) { return lists(one->routes, advised.situation.chart, route); };
    pairings.push_back({one, need_of(advised, flow, kind, those(left, is_its))});
    std::erase_if(left, is_its);
  }
  for (const std::size_t route : left) {
    auto home = std::ranges::find_if(pairings, [&](const Pairing& pairing) {
      return std::ranges::any_of(flow.routes, [&](std::size_t other) {
        const bool is_its =
            std::ranges::count(pairing.need->routes, other) > 0 ||
            (pairing.in_force != nullptr && lists(pairing.in_force->routes, advised.situation.chart, other));
        return is_its && belong_together(route, other);
      });
    });
    if (home == pairings.end()) home = pairings.insert(home, {nullptr, need_of(advised, flow, kind, {})});
    home->need->routes.insert(std::ranges::upper_bound(home->need->routes, route), route);
  }
  for (Pairing& pairing : pairings) {
    pairing.need->is_running_out = std::ranges::all_of(
        pairing.need->routes, [&](std::size_t route) { return advised.routes[route].is_lost_from_sight; });
    if (pairing.need->routes.empty()) pairing.need.reset();
  }
  return pairings;
}

std::function<bool(std::size_t, std::size_t)> by_gate(const Advised& advised) {
  const Chart& chart = advised.situation.chart;
  std::set<std::pair<std::size_t, bool>> gates;
  for (std::size_t route = 0; route < advised.routes.size(); ++route) {
    const RouteAdvice& advice = advised.routes[route];
    if (advice.advice().action != Action::keep && advice.cause.kind != CauseKind::runway)
      gates.emplace(chart.gate_of_route[route], advice.advice().action == Action::hold);
  }
  return [&chart, are_many = gates.size() > most_by_gate](std::size_t a, std::size_t b) {
    return are_many || chart.gate_of_route[a] == chart.gate_of_route[b];
  };
}

std::optional<std::size_t> runways_close(const Situation& situation, const Flow& flow, double least_chance) {
  const std::vector<double>& chances =
      situation.airports[flow.airport].ends[flow.direction].closed_probability;
  const auto found = std::ranges::find_if(chances, [&](double chance) { return chance >= least_chance; });
  return found == chances.end() ? std::nullopt : std::optional<std::size_t>(found - chances.begin());
}

Pairing on_origins(const Advised& advised, const Flow& flow, InitiativeKind kind) {
  const std::vector<const Initiative*> in_force = in_force_for(advised, flow, kind, true);
  const Situation& situation = advised.situation;
  const double late_min =
      std::chrono::duration<double, std::ratio<60>>(situation.issued - situation.now).count();
  const auto needs_it = [&](const OriginWay& way, double minutes) {
    const double extra_nm = way.extra_nm_after(minutes);
    return kind == stop ? std::isinf(extra_nm) : extra_nm > 0 && std::isfinite(extra_nm);
  };
  Need need = need_of(advised, flow, kind, {});
  need.lasting.resize(4 * coming_steps);
  need.is_running_out = true;
  std::set<std::string> origins;
  for (const OriginWay& way : advised.origins) {
    if (std::ranges::count(flow.routes, way.origin.route) == 0) continue;
    if (!way.is_seen && !in_force.empty() && std::ranges::count(in_force.front()->origins, way.origin.id) > 0)
      origins.insert(way.origin.id);
    if (!needs_it(way, late_min)) continue;
    origins.insert(way.origin.id);
    need.is_running_out = false;
    for (std::size_t step = 0; step < need.lasting.size(); ++step) {
      if (needs_it(way, static_cast<double>(step * step_min))) need.lasting[step] = 1;
    }
  }
  need.origins = {origins.begin(), origins.end()};
  return {in_force.empty() ? nullptr : in_force.front(),
          origins.empty() ? std::nullopt : std::optional(need)};
}

std::vector<Pairing> completed(std::vector<Pairing> pairings, const Advised& advised, bool are_stops) {
  std::erase_if(pairings,
                [](const Pairing& pairing) { return pairing.in_force == nullptr && !pairing.need; });
  for (const Initiative& one : advised.in_force) {
    if ((one.kind == stop || one.is_ordered) == are_stops &&
        std::ranges::count(pairings, &one, &Pairing::in_force) == 0)
      pairings.push_back({&one});
  }
  // "The reroute is cancelled" would read as leave to fly the published route.
  for (Pairing& pairing : pairings) {
    if (are_stops || pairing.need) continue;
    for (std::size_t route = 0; route < advised.routes.size(); ++route)
      pairing.is_replaced |= advised.routes[route].advice().action == Action::hold &&
                             lists(pairing.in_force->routes, advised.situation.chart, route);
  }
  return pairings;
}

}  // namespace echoroute::routing
