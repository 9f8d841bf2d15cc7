#include "echoroute/routing/initiatives/wording.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include <fmt/core.h>
#include <fmt/ranges.h>

#include "echoroute/routing/initiatives/way_words.hpp"

namespace echoroute::routing {
namespace {

/// In a caution, more routes than this are only counted.
constexpr std::size_t most_named = 5;

/// "A", "A and B", "A, B and C".
std::string listed(const std::vector<std::string>& items) {
  if (items.size() < 2) return items.empty() ? "" : items.front();
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

class Wording {
 public:
  Wording(const Advised& advised, const Need& need, Period when)
      : need_(need),
        when_(when),
        situation_(advised.situation),
        chart_(situation_.chart),
        routes_(advised.routes),
        origins_(advised.origins) {
    for (const std::size_t route : need.routes) {
      const std::size_t flown =
          need.kind == InitiativeKind::in_trail ? routes_[route].advice().via.value_or(route) : route;
      by_gate_[chart_.gate_of_route[flown]].push_back(route);
    }
  }

  [[nodiscard]] Initiative initiative() const {
    Initiative made{
        .kind = need_.kind,
        .airport = chart_.airspace.airports[need_.airport].id,
        .direction = need_.direction,
        .gate = by_gate_.size() == 1 && !chart_.is_en_route ? chart_.gates[by_gate_.begin()->first].name : "",
        .routes = ids(need_.routes),
        .start = when_.start,
        .until = when_.end,
        .warns_of_stop = need_.warns_of_stop,
        .is_ordered = need_.order != nullptr,
        .by = need_.order != nullptr ? need_.order->by : "",
        .reason = need_.order != nullptr ? need_.order->reason : "",
        .origins = need_.origins};
    if (need_.kind == InitiativeKind::in_trail) {
      made.accepted_per_hour = accepted(need_.routes);
      for (const auto& [gate, routes] : by_gate_)
        made.miles_in_trail = std::max(made.miles_in_trail, miles_in_trail(routes));
    }
    made.scope = subject();
    made.text = made.scope + ": " + order();
    std::ranges::replace_if(made.text, [](unsigned char letter) { return letter < ' '; }, ' ');
    return made;
  }

 private:
  [[nodiscard]] std::vector<std::string> ids(const std::vector<std::size_t>& routes) const {
    std::vector<std::string> names;
    names.reserve(routes.size());
    for (const std::size_t route : routes) names.push_back(chart_.airspace.routes[route].id);
    return names;
  }

  [[nodiscard]] std::string subject() const {
    if (chart_.is_en_route) return "En route, " + listed(ids(need_.routes));
    const std::string flow =
        fmt::format("{} {}s", chart_.airspace.airports[need_.airport].id, name(need_.direction));
    if (need_.origins.empty()) return flow + ", " + scope();
    return flow + (need_.direction == Direction::arrival ? " from " : " to ") + listed(need_.origins);
  }

  [[nodiscard]] std::string origins_order(const std::string& times) const {
    if (need_.kind == InitiativeKind::stop)
      return fmt::format("stop take-offs {}, storms leave no way en route", times);
    double most_nm = 0;
    for (const OriginWay& way : origins_) {
      const double extra_nm = way.extra_nm_after(
          std::chrono::duration<double, std::ratio<60>>(situation_.issued - situation_.now).count());
      if (chart_.kind_of(way.origin.route) == need_.direction && std::isfinite(extra_nm) &&
          std::ranges::count(need_.origins, way.origin.id) > 0)
        most_nm = std::max(most_nm, extra_nm);
    }
    return fmt::format(
        "reroute take-offs {}: agree a way round the storms en route with the centre (up to +{:.0f} NM)",
        times, most_nm);
  }

  /// The routes' ids, or a procedure's name where they have all of its transitions.
  [[nodiscard]] std::vector<std::string> spoken_ids(const std::vector<std::size_t>& routes) const {
    const auto procedure_of = [](std::string_view id) { return id.substr(0, id.find('.')); };
    const std::vector<std::string> own = ids(routes);
    std::vector<std::string> said;
    for (const std::string& id : own) {
      const auto among_own = std::ranges::count(own, procedure_of(id), procedure_of);
      const auto among_all = std::ranges::count(chart_.airspace.routes, procedure_of(id),
                                                [&](const Route& route) { return procedure_of(route.id); });
      const std::string word =
          among_own > 1 && among_own == among_all ? fmt::format("all {}", procedure_of(id)) : id;
      if (std::ranges::count(said, word) == 0) said.push_back(word);
    }
    return said;
  }

  /// Its gates, and its routes too where they are not all of those gates'.
  [[nodiscard]] std::string scope() const {
    const auto all = std::ranges::count_if(chart_.gates, [&](const Gate& gate) {
      return gate.airport == need_.airport && gate.kind == need_.direction;
    });
    std::vector<std::string> names;
    std::size_t in_gates = 0;
    for (const auto& [gate, routes] : by_gate_) {
      names.push_back(chart_.gates[gate].spoken_name());
      in_gates += chart_.gates[gate].routes.size();
    }
    std::string gates = all > 1 && std::ssize(names) == all
                            ? "all gates"
                            : listed(names) + (names.size() > 1 ? " gates" : " gate");
    if (in_gates == need_.routes.size() || need_.kind == InitiativeKind::in_trail) return gates;
    std::vector<std::size_t> others;
    for (const auto& [gate, routes] : by_gate_)
      std::ranges::set_difference(chart_.gates[gate].routes, routes, std::back_inserter(others));
    if (others.size() < need_.routes.size() / 2)
      return fmt::format("{} except {}", gates, listed(spoken_ids(others)));
    return fmt::format("{} ({})", gates, fmt::join(spoken_ids(need_.routes), ", "));
  }

  [[nodiscard]] std::string order() const {
    const std::string times = fmt::format("from {} until {}", zulu(when_.start), zulu(when_.end));
    if (!need_.origins.empty()) return origins_order(times);
    if (need_.order != nullptr)
      return fmt::format("{} {}, {}{}", need_.kind == InitiativeKind::stop ? "stop" : "caution", times,
                         need_.kind == InitiativeKind::stop ? "" : "no stop for weather, released ",
                         order_words(*need_.order));
    switch (need_.kind) {
      case InitiativeKind::stop:
        return fmt::format("stop {}, {}", times, need_.start > situation_.issued ? coming_cause() : cause());
      case InitiativeKind::reroute:
        return fmt::format("reroute {}: {}; {}", times, ways(), cause());
      case InitiativeKind::in_trail:
        if (need_.is_running_out)
          return fmt::format("keep the spacing {}; the radar no longer shows the routes", times);
        return fmt::format("accept {:.0f} an hour {}{}; {}", accepted(need_.routes), times,
                           spacing().empty() ? "" : ", " + spacing(), why_metered());
      case InitiativeKind::unknown:
        return fmt::format("weather unknown {}; do not take {} for clear", times,
                           need_.routes.size() > 1 ? "these routes" : "this route");
      case InitiativeKind::reopen:
        return fmt::format("reopened, as published; {}", prospect());
      case InitiativeKind::caution:
        break;
    }
    return fmt::format("caution {}, {}", times, care());
  }

  [[nodiscard]] std::string care() const {
    const auto those = [&](const auto& test) {
      std::vector<std::size_t> found;
      std::ranges::copy_if(need_.routes, std::back_inserter(found), [&](std::size_t route) {
        return routes_[route].advice().action == Action::keep && std::invoke(test, routes_[route]);
      });
      return found;
    };
    const auto which = [&](const std::vector<std::size_t>& routes, const char* all) {
      return routes.size() == need_.routes.size() ? all
             : routes.size() <= most_named        ? listed(ids(routes))
                                                  : fmt::format("{} of them", routes.size());
    };
    const bool is_one = need_.routes.size() == 1;
    std::vector<std::string> parts;
    if (need_.warns_of_stop) parts.push_back("prepare for a stop: " + coming_cause());
    if (const auto wet = those(&RouteAdvice::has_rain); !wet.empty())
      parts.push_back(fmt::format("rain along {}, so approve deviations",
                                  which(wet, is_one ? "the route" : "the routes")));
    if (const auto closing = those(&RouteAdvice::closes_soon); !closing.empty())
      parts.push_back(fmt::format("storms forecast on {}, so prepare a reroute or a stop",
                                  which(closing, is_one ? "the route" : "the routes")));
    if (const auto walled_off = those(&RouteAdvice::is_walled_off); !walled_off.empty())
      parts.push_back(fmt::format("storms lie across the way beyond {}; agree a route with the centre",
                                  which(walled_off, "the gate")));
    return parts.empty() ? "storms were near, so approve deviations"
                         : fmt::format("{}", fmt::join(parts, "; "));
  }

  /// The routes' own words where they agree, and else those of the kind that most of them have.
  [[nodiscard]] std::string cause() const {
    std::map<CauseKind, std::vector<std::string>> by_kind;
    for (const std::size_t route : need_.routes)
      by_kind[routes_[route].cause.kind == CauseKind::standing ? CauseKind::storm : routes_[route].cause.kind]
          .push_back(routes_[route].cause.words);
    const auto& [kind, words] =
        *std::ranges::max_element(by_kind, {}, [](const auto& entry) { return entry.second.size(); });
    if (std::ranges::count(words, words.front()) == std::ssize(words) || kind == CauseKind::runway ||
        kind == CauseKind::order)
      return words.front();
    if (kind == CauseKind::traffic) return "other traffic needs the same way";
    return kind == CauseKind::restricted ? "the airspace bars them" : "storms on the routes";
  }

  [[nodiscard]] std::string coming_cause() const {
    if (!need_.runways_close)
      return chart_.is_en_route ? "storms forecast on the route" : "storms forecast on every route";
    const double chance = situation_.runways(need_.routes.front()).closed_probability[*need_.runways_close];
    return fmt::format(
        "storm forecast on the {} at {} ({:.0f}%)", runway_end_name(chart_, need_.routes.front()),
        zulu(situation_.now + std::chrono::minutes(*need_.runways_close * step_min)), 100 * chance);
  }

  /// Routes that are told the same share their words.
  [[nodiscard]] std::string ways() const {
    std::vector<std::pair<std::string, std::vector<std::size_t>>> groups;
    for (const std::size_t route : need_.routes) {
      const std::string words = way_words(chart_, route, routes_[route].advice());
      auto group = std::ranges::find(groups, words, [](const auto& one) { return one.first; });
      if (group == groups.end()) group = groups.insert(group, {words, {}});
      group->second.push_back(route);
    }
    std::vector<std::string> parts;
    for (const auto& [words, routes] : groups) {
      const std::size_t longest =
          std::ranges::max(routes, {}, [&](std::size_t route) { return routes_[route].advice().extra; });
      parts.push_back(fmt::format("{}{} (+{} NM)", chart_.is_en_route ? "" : listed(spoken_ids(routes)) + " ",
                                  words, std::lround(routes_[longest].advice().extra.nm())));
    }
    return fmt::format("{}", fmt::join(parts, "; "));
  }

  [[nodiscard]] std::string_view prospect() const {
    const auto is_to_stop_it = [&](const Order& order) {
      return order.kind == Order::Kind::stop && order.when.start > situation_.issued &&
             std::ranges::any_of(ids(need_.routes), [&](const std::string& id) {
               return std::ranges::count(order.routes, id) > 0;
             });
    };
    if (std::ranges::any_of(situation_.operations.orders, is_to_stop_it)) return "an ordered stop is to come";
    if (situation_.sky.outlook().steps() == 0) return "clear of the storm";
    const auto closes_soon = [&](std::size_t route) {
      const auto is_shut = [&](double chance) { return is_too_likely(chance, chart_.settings()); };
      return routes_[route].closure.closes.value_or(lasting_steps) < lasting_steps ||
             std::ranges::any_of(situation_.runways(route).closed_probability, is_shut);
    };
    return std::ranges::any_of(need_.routes, closes_soon) ? "storms may come back" : "forecast to stay open";
  }

  [[nodiscard]] double accepted(const std::vector<std::size_t>& routes) const {
    double total = 0;
    for (const std::size_t route : routes) total += routes_[route].accepted_per_hour.value_or(0);
    return total;
  }

  /// As one stream, rounded up to the five miles in which it is issued. None where that stream is not
  /// restricted.
  [[nodiscard]] std::optional<double> miles_in_trail(const std::vector<std::size_t>& routes) const {
    if (std::ranges::none_of(
            routes,
            [&](std::size_t route) { return routes_[route].is_metered(chart_.airspace.routes[route]); }) ||
        accepted(routes) <= 0)
      return std::nullopt;
    return 5 * std::ceil(chart_.settings().speed_kt / accepted(routes) / 5 - 1e-9);
  }

  [[nodiscard]] std::string spacing() const {
    // Past this a controller works in time, not in miles.
    constexpr double most_miles = 30;
    std::map<std::pair<double, std::string>, std::vector<std::string>> by_spacing;
    for (const auto& [gate, routes] : by_gate_) {
      const std::optional<double> miles = miles_in_trail(routes);
      if (!miles) continue;
      const std::string apart = *miles <= most_miles
                                    ? fmt::format("{:.0f} miles", *miles)
                                    : fmt::format("{:.0f} minutes", std::ceil(60 / accepted(routes) - 1e-9));
      by_spacing[{*miles, apart}].push_back(chart_.gates[gate].spoken_name());
    }
    std::vector<std::string> parts;
    for (const auto& [spacing, gates] : by_spacing) {
      parts.push_back(spacing.second + (parts.empty() ? " in trail" : ""));
      if (gates.size() < by_gate_.size())
        parts.back() += " at the " + listed(gates) + (gates.size() > 1 ? " gates" : " gate");
    }
    return fmt::format("{}", fmt::join(parts, ", "));
  }

  [[nodiscard]] std::string why_metered() const {
    const auto any = [&](const auto& test) {
      return std::ranges::any_of(need_.routes, [&](std::size_t route) { return test(routes_[route]); });
    };
    const auto is_cut_by = [&](ResourceKind kind) {
      return any([&](const RouteAdvice& route) { return route.cut_by == kind; });
    };
    const RunwayState& runways = situation_.runways(need_.routes.front());
    const std::string_view end = runway_end_name(chart_, need_.routes.front());
    const bool is_stated = std::ranges::any_of(situation_.operations.rates, [&](const RateLimit& limit) {
      const ResourceKind own =
          need_.direction == Direction::arrival ? ResourceKind::arrivals : ResourceKind::departures;
      const bool is_ours = limit.kind == own ? limit.resource == chart_.airspace.airports[need_.airport].id
                                             : limit.kind == ResourceKind::route &&
                                                   std::ranges::count(ids(need_.routes), limit.resource) > 0;
      return is_ours && is_cut_by(limit.kind) &&
             limit.when.overlaps({situation_.issued, situation_.issued + shortest_initiative});
    });
    if (is_stated) return "a stated rate, or a closed runway, allows no more";
    if (is_cut_by(ResourceKind::terminal)) return "the controllers' workload is at its limit";

    if (!is_cut_by(ResourceKind::route)) {
      if (runways.status == Status::impacted) return fmt::format("weather near the {}", end);
      const bool is_dry = std::ranges::all_of(
          runways.shares, [](const std::vector<double>& shares) { return std::ranges::min(shares) == 1; });
      if (!is_dry) return fmt::format("weather forecast near the {}", end);
    }
    // An airport's rate is no more than its routes', so what narrows them lowers it too.
    if (any([](const RouteAdvice& route) { return route.gap_per_hour.has_value(); }))
      return "one gap between storms";
    if (any([&](const RouteAdvice& route) { return route.advice().exposure.lanes < chart_.full_lanes(); }))
      return "storms narrow the way";
    return is_cut_by(ResourceKind::route) ? "demand is over the route's rate"
                                          : "demand is over the airport's rate";
  }

  const Need& need_;
  Period when_;
  const Situation& situation_;
  const Chart& chart_;
  std::span<const RouteAdvice> routes_;
  std::span<const OriginWay> origins_;
  std::map<std::size_t, std::vector<std::size_t>> by_gate_;
};

}  // namespace

std::string zulu(Time time) {
  const std::chrono::hh_mm_ss clock(time - std::chrono::floor<std::chrono::days>(time));
  return fmt::format("{:02}{:02}Z", clock.hours().count(), clock.minutes().count());
}

Initiative worded(const Advised& advised, const Need& need, Period when) {
  return Wording(advised, need, when).initiative();
}

std::string event_text(EventKind event, const Initiative& before, const Initiative& after, Time time,
                       bool is_replaced) {
  constexpr std::array nouns{
      "stop", "reroute", "spacing", "notice of unknown weather", "notice of reopening", "caution"};
  const char* noun = nouns.at(static_cast<std::size_t>(after.kind));
  if (event == EventKind::expired)
    return fmt::format("{}: the {} ended at {}", after.scope, noun, zulu(after.until));
  if (event == EventKind::cancelled)
    return fmt::format("{}: the {} {} {}", after.scope, noun,
                       !is_replaced                         ? "is cancelled at"
                       : after.kind == InitiativeKind::stop ? "is part of a wider one from"
                                                            : "gives way to a stop at",
                       zulu(time));
  if (event == EventKind::extended) return fmt::format("(was until {}) {}", zulu(before.until), after.text);
  if (event != EventKind::amended) return after.text;

  std::vector<std::string> changes;
  const auto add_missing = [&](const char* verb, const std::vector<std::string>& all,
                               const std::vector<std::string>& some) {
    std::vector<std::string> missing;
    std::ranges::copy_if(all, std::back_inserter(missing),
                         [&](const std::string& id) { return std::ranges::count(some, id) == 0; });
    if (!missing.empty()) changes.push_back(verb + listed(missing));
  };
  add_missing("adds ", after.origins, before.origins);
  add_missing("no longer for ", before.origins, after.origins);
  add_missing("adds ", after.routes, before.routes);
  add_missing("no longer for ", before.routes, after.routes);
  if (before.accepted_per_hour && after.accepted_per_hour)
    changes.push_back(fmt::format("was {:.0f} an hour", *before.accepted_per_hour));
  if (after.start != before.start) changes.push_back("was from " + zulu(before.start));
  if (after.until != before.until) changes.push_back("was until " + zulu(before.until));
  if (changes.empty() && after.kind == InitiativeKind::reroute) changes.emplace_back("new path");
  return changes.empty() ? after.text : fmt::format("({}) {}", fmt::join(changes, "; "), after.text);
}

}  // namespace echoroute::routing
