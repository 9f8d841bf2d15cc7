#include "echoroute/routing/initiatives/needs.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "echoroute/routing/initiatives/life.hpp"

namespace echoroute::routing {
namespace {

using enum InitiativeKind;
using Indices = std::vector<std::size_t>;

/// A stop is issued this far ahead. Up to twice as far, the forecast is good only for a warning.
constexpr std::size_t coming_steps = 30 / step_min;
/// An order is issued when the capacities reach its start.
constexpr std::chrono::minutes orders_ahead{90};
/// With more initiatives than can be read out and kept in mind, new ones are no longer by gate.
constexpr std::size_t most_by_gate = 6;

/// The routes of one airport and direction, or one en-route route.
struct Flow {
  std::size_t airport = 0;
  Direction direction = Direction::arrival;
  Indices routes;
};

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

/// The flow's initiatives of one kind that the weather called for, and whose end has not come: those on its
/// routes, or else those on its origins.
std::vector<const Initiative*> in_force_for(const Advised& advised, const Flow& flow, InitiativeKind kind,
                                            bool on_origins = false) {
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

/// It lasts while any of its routes needs it.
void set_lasting(Need& need, const std::function<std::vector<double>(std::size_t route)>& chances) {
  for (const std::size_t route : need.routes) {
    const std::vector<double> own = chances(route);
    need.lasting.resize(std::max(need.lasting.size(), own.size()));
    std::ranges::transform(own, need.lasting, need.lasting.begin(), std::ranges::max);
  }
}

/// Shares the routes out among the initiatives in force, and new ones. `belong_together` says which may share
/// one.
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

/// Routes of one gate belong together, or all of a flow once there would be too many initiatives.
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

void add_orders(const Advised& advised, const Flow& flow, std::vector<Pairing>& pairings) {
  const Situation& situation = advised.situation;
  for (const Order& order : situation.operations.orders) {
    Need need = need_of(
        advised, flow, order.kind == Order::Kind::stop ? stop : caution,
        those(flow.routes, [&](std::size_t route) { return lists(order.routes, situation.chart, route); }));
    if (need.routes.empty() || !order.when.overlaps({situation.issued, situation.issued + orders_ahead}))
      continue;
    need.start = order.when.start;
    need.order = &order;
    // An order that was edited is still the one with its start, or its end, and some of its routes. One that
    // had begun and is put off is a new one.
    const auto same = std::ranges::find_if(advised.in_force, [&](const Initiative& one) {
      return one.is_ordered && one.kind == need.kind && one.until > situation.issued &&
             (one.start == order.when.start || one.until == order.when.end) &&
             (one.start > situation.issued || order.when.start <= situation.issued) &&
             std::ranges::count(pairings, &one, &Pairing::in_force) == 0 &&
             std::ranges::any_of(
                 need.routes, [&](std::size_t route) { return lists(one.routes, situation.chart, route); });
    });
    pairings.push_back({same == advised.in_force.end() ? nullptr : &*same, need});
  }
}

/// The step at which the runways are first too likely to be shut, by some measure.
std::optional<std::size_t> runways_close(const Situation& situation, const Flow& flow, double least_chance) {
  const std::vector<double>& chances =
      situation.airports[flow.airport].ends[flow.direction].closed_probability;
  const auto found = std::ranges::find_if(chances, [&](double chance) { return chance >= least_chance; });
  return found == chances.end() ? std::nullopt : std::optional<std::size_t>(found - chances.begin());
}

/// The first step from which every route is shut, at `confidence`, for as long as the shortest initiative.
std::optional<std::size_t> all_shut_from(const Situation& situation, const Flow& flow,
                                         const Openings& openings) {
  std::vector<double> least(situation.sky.steps(), 1);
  for (const std::size_t route : flow.routes)
    std::ranges::transform(least, openings.shut_chance(route), least.begin(), std::ranges::min);
  const auto is_shut = [&](double chance) { return is_too_likely(chance, situation.chart.settings()); };
  for (std::size_t first = 1; first <= 2 * coming_steps && first + lasting_steps < least.size(); ++first) {
    if (std::ranges::all_of(std::span(least).subspan(first, lasting_steps), is_shut)) return first;
  }
  return std::nullopt;
}

/// A stop of all the routes that lies ahead. Once it is issued, it stands while the forecast has it within
/// the hour.
Pairing coming_stop(const Advised& advised, const Flow& flow, const Openings& openings,
                    const Initiative* in_force) {
  const Situation& situation = advised.situation;
  Need need = need_of(advised, flow, stop, flow.routes);
  need.is_running_out = in_force != nullptr && std::ranges::any_of(flow.routes, [&](std::size_t route) {
                          return advised.routes[route].is_lost_from_sight;
                        });
  std::optional<std::size_t> first = all_shut_from(situation, flow, openings);
  // A restricted area calls for a detour when its time comes, and not for a stop before then.
  if (first &&
      std::ranges::any_of(flow.routes,
                          [&](std::size_t route) {
                            return is_closed(advised.routes[route].area_closures,
                                             situation.time_at(*first + 1));
                          }) &&
      !runways_close(situation, flow, 1 - situation.chart.settings().confidence + 1e-6))
    first.reset();
  if (!need.is_running_out && (!first || (*first > coming_steps && in_force == nullptr))) return {in_force};
  need.start = need.is_running_out ? in_force->start
                                   : std::max(mark_before(situation.time_at(*first)),
                                              mark_after(situation.issued + std::chrono::seconds(1)));
  need.runways_close = runways_close(situation, flow, 1 - situation.chart.settings().confidence + 1e-6);
  return {in_force, need};
}

/// A stop that ends sooner cannot take over a route that the radar has lost, since nothing would extend it.
void keep_unseen_routes(const Advised& advised, const Flow& flow, const Indices& held,
                        std::vector<Pairing>& pairings) {
  for (Pairing& own : pairings) {
    if (own.in_force == nullptr || own.in_force->start > advised.situation.issued) continue;
    const Indices unseen = those(held, [&](std::size_t route) {
      return advised.routes[route].is_lost_from_sight &&
             lists(own.in_force->routes, advised.situation.chart, route) &&
             std::ranges::none_of(pairings, [&](const Pairing& other) {
               return other.need && other.in_force != nullptr &&
                      other.in_force->until >= own.in_force->until &&
                      std::ranges::count(other.need->routes, route) > 0;
             });
    });
    if (unseen.empty()) continue;
    if (!own.need) {
      own = {own.in_force, need_of(advised, flow, stop, {})};
      own.need->is_running_out = true;
    }
    own.need->routes.insert(own.need->routes.end(), unseen.begin(), unseen.end());
    std::ranges::sort(own.need->routes);
  }
}

std::vector<Pairing> weather_stops(const Advised& advised, const Flow& flow, const Openings& openings) {
  const Chart& chart = advised.situation.chart;
  std::vector<const Initiative*> in_force = in_force_for(advised, flow, stop);
  const auto cause = [&](std::size_t route) { return advised.routes[route].cause.kind; };
  const Indices held = those(flow.routes, [&](std::size_t route) {
    const auto holds_it = [&](const Initiative* one) { return lists(one->routes, chart, route); };
    // An order on top of our own stop does not end it.
    if (cause(route) == CauseKind::order)
      return advised.routes[route].status == Status::blocked && std::ranges::any_of(in_force, holds_it);
    return advised.routes[route].advice().action == Action::hold;
  });
  const auto is_for_runways = [&](std::size_t route) { return cause(route) == CauseKind::runway; };
  const auto ahead = std::ranges::find_if(
      in_force, [&](const Initiative* one) { return one->start > advised.situation.issued; });
  const bool is_one_stop =
      held == flow.routes && (ahead != in_force.end() || std::ranges::any_of(held, is_for_runways) ||
                              std::ranges::any_of(in_force, [&](const Initiative* one) {
                                return one->routes.size() == held.size();
                              }));

  std::vector<Pairing> pairings;
  if (is_one_stop) {
    // That with most routes, or else the last to end, takes over the others.
    std::ranges::stable_sort(in_force, std::greater(),
                             [](const Initiative* one) { return std::pair(one->routes.size(), one->until); });
    pairings =
        shared_out(advised, flow, stop, held, in_force.empty() ? in_force : std::vector{in_force.front()},
                   [](auto, auto) { return true; });
    for (std::size_t i = 1; i < in_force.size(); ++i)
      pairings.push_back({.in_force = in_force[i], .is_replaced = true});
  } else {
    const Initiative* coming = ahead == in_force.end() ? nullptr : *ahead;
    std::erase(in_force, coming);
    // A stop that has just begun for all routes comes first, and so takes over from those of single gates.
    std::ranges::stable_sort(in_force, std::greater(),
                             [](const Initiative* one) { return one->routes.size(); });
    pairings = shared_out(advised, flow, stop, held, in_force,
                          [&, same_gate = by_gate(advised)](std::size_t a, std::size_t b) {
                            return same_gate(a, b) || (is_for_runways(a) && is_for_runways(b));
                          });
    for (Pairing& pairing : pairings)
      pairing.is_replaced = !pairing.need && std::ranges::any_of(held, [&](std::size_t route) {
        return lists(pairing.in_force->routes, chart, route);
      });
    const bool is_all_held = std::ranges::all_of(flow.routes, [&](std::size_t route) {
      return advised.routes[route].advice().action == Action::hold;
    });
    if (!is_all_held) pairings.push_back(coming_stop(advised, flow, openings, coming));
  }
  keep_unseen_routes(advised, flow, held, pairings);
  for (Pairing& pairing : pairings) {
    if (!pairing.need) continue;
    Need& need = *pairing.need;
    set_lasting(need, [&](std::size_t route) { return openings.shut_chance(route); });
    if (held != flow.routes && need.routes != flow.routes) continue;
    need.lasting_whole = need.lasting;
    for (const std::size_t route : need.routes)
      std::ranges::transform(need.lasting_whole, openings.shut_chance(route), need.lasting_whole.begin(),
                             std::ranges::min);
  }
  return pairings;
}

/// A stop for the origins from which a flight that takes off now has no way, or a reroute for those with a
/// way round.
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

/// Adds, with no need, each initiative in force of the stage that nothing was paired with.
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

}  // namespace

std::vector<Pairing> needed_stops(const Advised& advised, const Openings& openings) {
  std::vector<Pairing> pairings;
  for (const Flow& flow : flows_of(advised.situation.chart)) {
    add_orders(advised, flow, pairings);
    std::ranges::move(weather_stops(advised, flow, openings), std::back_inserter(pairings));
    pairings.push_back(on_origins(advised, flow, stop));
  }
  return completed(std::move(pairings), advised, true);
}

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
