#include <algorithm>

#include "echoroute/routing/initiatives/flows.hpp"
#include "echoroute/routing/initiatives/needs.hpp"

namespace echoroute::routing {
namespace {

using enum InitiativeKind;

/// Without a forecast, what is needed now is taken to last.
std::vector<double> chances_by_step(const RouteAdvice& route,
                                    const std::function<double(const Prospect&)>& chance) {
  std::vector<double> chances(route.timeline.size());
  std::ranges::transform(route.timeline, chances.begin(), chance);
  return chances.empty() ? std::vector{1.0} : chances;
}

/// The share of the members in which the route, or its airport, takes less than the demand on it.
std::vector<double> metered_chance(const Chart& chart, const Flow& flow, const Capacities& capacities,
                                   std::size_t route) {
  const ResourceKind runways =
      flow.direction == Direction::arrival ? ResourceKind::arrivals : ResourceKind::departures;
  const auto airport =
      static_cast<std::size_t>(std::ranges::find_if(capacities.resources,
                                                    [&](const Resource& one) {
                                                      return one.kind == runways && one.index == flow.airport;
                                                    }) -
                               capacities.resources.begin());
  double demand = 0;
  for (const std::size_t one : flow.routes) demand += chart.airspace.routes[one].demand_per_hour;
  std::vector<double> chances(capacities.stated.rates[route].size());
  for (const Scenario& member : capacities.members) {
    for (std::size_t step = 0; step < chances.size(); ++step) {
      if (member.rates[route][step].per_hour < chart.airspace.routes[route].demand_per_hour ||
          (airport < member.rates.size() && member.rates[airport][step].per_hour < demand))
        chances[step] += member.probability;
    }
  }
  return chances;
}

/// One flow's initiatives other than stops and orders.
class FlowNeeds {
 public:
  FlowNeeds(const Advised& advised, const Flow& flow)
      : advised_(advised), chart_(advised.situation.chart), flow_(flow) {}

  [[nodiscard]] std::vector<Pairing> reroutes() const {
    const Indices rerouted = those(flow_.routes, [&](std::size_t route) {
      return action(route) == Action::detour || action(route) == Action::transfer;
    });
    std::vector<Pairing> pairings = shared_out(advised_, flow_, reroute, rerouted,
                                               in_force_for(advised_, flow_, reroute), by_gate(advised_));
    for (Pairing& pairing : pairings) {
      if (pairing.need)
        set_lasting(*pairing.need, [&](std::size_t route) {
          std::vector<double> chances = chances_by_step(advice(route), &Prospect::blocked_probability);
          for (std::size_t step = 0; step < chances.size(); ++step) {
            if (is_closed(advice(route).area_closures, advised_.situation.time_at(step))) chances[step] = 1;
          }
          return chances;
        });
    }
    return pairings;
  }

  /// Traffic is spaced as one stream at the gate that it uses, if any of it is metered.
  [[nodiscard]] Pairing spacing(const Capacities& capacities) const {
    const auto gate = [&](std::size_t route) {
      return chart_.gate_of_route[advice(route).advice().via.value_or(route)];
    };
    const Indices flowing = those(flow_.routes, [&](std::size_t route) {
      return action(route) != Action::hold && advice(route).accepted_per_hour;
    });
    Pairing pairing = single(in_trail, those(flowing, [&](std::size_t route) {
                               return std::ranges::any_of(flowing, [&](std::size_t other) {
                                 return gate(other) == gate(route) && is_metered(other);
                               });
                             }));
    if (pairing.need) {
      set_lasting(*pairing.need,
                  [&](std::size_t route) { return metered_chance(chart_, flow_, capacities, route); });
      return pairing;
    }
    return running_out(pairing, [&](std::size_t route) {
      return action(route) != Action::hold && !advice(route).accepted_per_hour;
    });
  }

  [[nodiscard]] Pairing unknown_weather() const {
    Pairing pairing = single(
        unknown, those(flow_.routes, [&](std::size_t route) { return !advice(route).accepted_per_hour; }));
    if (pairing.need) pairing.need->lasting = {1};
    return pairing;
  }

  [[nodiscard]] Pairing reopening() const {
    const auto is_kept = [&](std::size_t route) {
      return action(route) == Action::keep && !advice(route).is_released;
    };
    return running_out(single(reopen, those(flow_.routes,
                                            [&](std::size_t route) {
                                              return advice(route).has_reopened && is_kept(route) &&
                                                     advice(route).accepted_per_hour;
                                            })),
                       is_kept);
  }

  /// A caution is not withdrawn from a route that is open, since it would come and go with every picture.
  /// En route, rain alone is no reason for one: some lies along most routes of that length.
  [[nodiscard]] Pairing care(bool is_stop_coming) const {
    const Situation& situation = advised_.situation;
    const auto is_ours = [&](std::size_t route) {
      return action(route) != Action::hold && situation.order_for(route, Order::Kind::release) == nullptr;
    };
    const std::optional<std::size_t> closing =
        runways_close(situation, flow_, chart_.settings().avoid_probability);
    const bool warns = !is_stop_coming && closing && *closing <= 2 * coming_steps;
    Pairing pairing =
        single(caution, those(flow_.routes, [&](std::size_t route) {
                 const RouteAdvice& own = advice(route);
                 const bool needs_care =
                     own.is_walled_off || (((own.has_rain() && !chart_.is_en_route) || own.closes_soon()) &&
                                           !is_metered(route) && !own.has_reopened);
                 return is_ours(route) &&
                        (warns || (action(route) == Action::keep && own.accepted_per_hour && needs_care));
               }));
    const bool is_needed = pairing.need.has_value();
    // A warning has done its work once the stop is issued.
    const bool is_overtaken =
        is_stop_coming && pairing.in_force != nullptr && pairing.in_force->warns_of_stop;
    pairing = running_out(pairing, [&](std::size_t route) { return is_ours(route) && !is_overtaken; });
    if (!is_needed) return pairing;
    Need& need = *pairing.need;
    need.is_running_out = false;
    need.warns_of_stop = warns;
    need.runways_close = closing;
    set_lasting(need, [&](std::size_t route) {
      return chances_by_step(advice(route), [](const Prospect& one) {
        return std::max(one.blocked_probability,
                        one.status == Status::impacted ? one.reroute_probability : 0);
      });
    });
    return pairing;
  }

 private:
  [[nodiscard]] const RouteAdvice& advice(std::size_t route) const { return advised_.routes[route]; }
  [[nodiscard]] Action action(std::size_t route) const { return advice(route).advice().action; }
  [[nodiscard]] bool is_metered(std::size_t route) const {
    return advice(route).is_metered(chart_.airspace.routes[route]);
  }

  /// For a kind of which a flow has one at most.
  [[nodiscard]] Pairing single(InitiativeKind kind, Indices routes) const {
    const std::vector<const Initiative*> in_force = in_force_for(advised_, flow_, kind);
    return {in_force.empty() ? nullptr : in_force.front(),
            routes.empty() ? std::nullopt : std::optional(need_of(advised_, flow_, kind, std::move(routes)))};
  }

  /// Lets it run to its end, with those of its routes that may stay.
  [[nodiscard]] Pairing running_out(Pairing pairing, const std::function<bool(std::size_t)>& may_stay) const {
    if (pairing.in_force == nullptr) return pairing;
    const Indices routes = those(flow_.routes, [&](std::size_t route) {
      return (pairing.need && std::ranges::count(pairing.need->routes, route) > 0) ||
             (lists(pairing.in_force->routes, chart_, route) && may_stay(route));
    });
    if (routes.empty()) return pairing;
    pairing.need = need_of(advised_, flow_, pairing.in_force->kind, routes);
    pairing.need->is_running_out = true;
    return pairing;
  }

  const Advised& advised_;
  const Chart& chart_;
  const Flow& flow_;
};

}  // namespace

std::vector<Pairing> needed_others(const Advised& advised, const Capacities& capacities,
                                   std::span<const Initiative> stops) {
  std::vector<Pairing> pairings;
  for (const Flow& flow : flows_of(advised.situation.chart)) {
    const bool is_stop_coming = std::ranges::any_of(stops, [&](const Initiative& one) {
      return one.kind == stop && one.start > advised.situation.issued &&
             one.routes.size() == flow.routes.size() &&
             lists(one.routes, advised.situation.chart, flow.routes.front());
    });
    const FlowNeeds needs(advised, flow);
    std::ranges::move(needs.reroutes(), std::back_inserter(pairings));
    pairings.insert(pairings.end(), {needs.spacing(capacities), needs.unknown_weather(), needs.reopening(),
                                     needs.care(is_stop_coming), on_origins(advised, flow, reroute)});
  }
  return completed(std::move(pairings), advised, false);
}

}  // namespace echoroute::routing
