#include <algorithm>

#include "echoroute/routing/initiatives/flows.hpp"
#include "echoroute/routing/initiatives/life.hpp"
#include "echoroute/routing/initiatives/needs.hpp"

namespace echoroute::routing {
namespace {

using enum InitiativeKind;

/// An order is issued when the capacities reach its start.
constexpr std::chrono::minutes orders_ahead{90};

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

}  // namespace echoroute::routing
