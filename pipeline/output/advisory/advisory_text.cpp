#include "echoroute/pipeline/output/advisory/advisory_text.hpp"

#include <utility>

#include <fmt/core.h>

#include "echoroute/pipeline/api/advisory_notes.hpp"
#include "echoroute/pipeline/base/words.hpp"
#include "echoroute/pipeline/io/text/csv_writer.hpp"
#include "echoroute/routing/initiatives/way_words.hpp"
#include "echoroute/routing/initiatives/wording.hpp"

namespace echoroute::pipeline {
namespace {

using routing::Action;
using routing::Status;

using routing::zulu;

void append(std::string& list, std::string_view separator, std::string_view item) {
  if (!list.empty() && !item.empty()) list += separator;
  list += item;
}

template <class Test>
auto count_routes(const AdviseResult& result, Test test) {
  std::ptrdiff_t count = 0;
  for (const AdviseResult* part : result.parts()) count += std::ranges::count_if(part->advisory.routes, test);
  return count;
}

std::string headline(const AdviseResult& result) {
  std::string statuses;
  for (const Status status : {Status::blocked, Status::unknown, Status::impacted, Status::clear}) {
    const auto count = count_routes(result, [&](const auto& route) { return route.status == status; });
    if (count > 0) append(statuses, ", ", fmt::format("{} {}", count, name(status)));
  }
  std::string actions;
  for (const Action action : {Action::detour, Action::transfer, Action::hold}) {
    const auto count =
        count_routes(result, [&](const auto& route) { return route.advice().action == action; });
    if (count > 0) append(actions, ", ", fmt::format("{} {}{}", count, name(action), count > 1 ? "s" : ""));
  }
  return fmt::format("Routes: {}.{}\n", statuses.empty() ? "none" : statuses,
                     actions.empty() ? "" : " Advice: " + actions + ".");
}

/// A closure that comes only once traffic has stopped is left out, since its time would read as the route's
/// last.
std::string route_outlook(const AdviseResult& result, const routing::RouteAdvice& route,
                          Time stop = Time::max()) {
  std::optional<std::size_t> closes = route.closure.closes;
  if (closes && result.time_at(*closes) >= stop) closes.reset();
  const std::optional<std::size_t> reopens = route.closure.reopens;
  const auto when = [&](std::size_t step) {
    return fmt::format("{} ({:.0f}%)", zulu(result.time_at(step)),
                       100 * route.timeline[step].blocked_probability);
  };
  std::string text;
  if (closes == 0U && route.advice().action == Action::keep) {
    text = route.status == Status::impacted ? "" : "will have storms close by, so approve deviations";
  } else if (closes) {
    if (*closes > 0) text = "closes " + when(*closes);
    append(text, ", ",
           reopens       ? "reopens " + zulu(result.time_at(*reopens))
           : *closes > 0 ? ""
                         : "stays closed past " + zulu(result.time_at(result.outlook.steps() - 1)));
  }
  const auto unseen = std::ranges::find(route.timeline, Status::unknown, &routing::Prospect::status);
  if (unseen != route.timeline.end() && route.status != Status::unknown) {
    append(text, ", ",
           "not known from " + zulu(result.time_at(unseen - route.timeline.begin())) +
               (result.chart->is_en_route ? ", when a flight outlasts the forecast or the radar"
                                          : ", when unseen weather drifts in"));
  }
  return text;
}

/// The route's next stop that lies ahead, or null. One for the weather is of all its airport's routes in that
/// direction.
const routing::Initiative* coming_stop(const AdviseResult& result, std::size_t index) {
  const routing::Initiative* first = nullptr;
  for (const routing::Initiative& one : result.advisory.initiatives) {
    if (one.kind == routing::InitiativeKind::stop && one.start > result.standing().issued &&
        std::ranges::count(one.routes, result.chart->airspace.routes[index].id) > 0 &&
        (first == nullptr || one.start < first->start))
      first = &one;
  }
  return first;
}

/// What lies ahead of a route whose traffic is not held.
std::string flown_outlook(const AdviseResult& result, std::size_t index) {
  const routing::Initiative* stop = coming_stop(result, index);
  std::string text =
      stop == nullptr ? ""
      : result.chart->is_en_route || stop->is_ordered
          ? "stop at " + zulu(stop->start)
          : fmt::format("all {}s stop at {}", name(result.chart->kind_of(index)), zulu(stop->start));
  const std::string own =
      route_outlook(result, result.advisory.routes[index], stop != nullptr ? stop->start : Time::max());
  if (!own.empty()) append(text, "; ", "route " + own);
  return text;
}

/// A hold ends when any way is likely to open, which may be long before the published route does.
std::string after_hold(const AdviseResult& result, const routing::RouteAdvice& route) {
  if (route.closure.closes != 0U || route.cause.kind == routing::CauseKind::order ||
      result.time_at(route.closure.reopens.value_or(result.outlook.steps() - 1)) <= route.until)
    return "";
  return "; then expect a reroute or a longer hold, since the route " + route_outlook(result, route);
}

std::string airport_lines(const AdviseResult& result) {
  std::string lines;
  for (std::size_t i = 0; i < result.advisory.airports.size(); ++i) {
    const routing::AirportState& state = result.advisory.airports[i];
    const std::string& id = result.chart->airspace.airports[i].id;
    if (state.status == Status::blocked) lines += fmt::format("Airport {} is CLOSED by the storm.\n", id);
    if (state.status == Status::unknown && result.chart->airports[i])
      lines += fmt::format("Airport {} is not observed.\n", id);
  }
  return lines;
}

std::string initiative_lines(const AdviseResult& result) {
  std::string lines =
      result.caution.empty() ? "" : "CAUTION: cores may be stronger than shown: " + result.caution + "\n";
  for (const routing::Initiative& initiative : result.advisory.initiatives) {
    const bool may_last = !initiative.is_ordered && initiative.kind <= routing::InitiativeKind::in_trail &&
                          result.has_forecast();
    lines += fmt::format(
        "{} [{}{}]\n", initiative.text, initiative.id,
        may_last ? fmt::format(", extension {:.0f}%", 100 * initiative.extension_probability) : "");
  }
  if (!lines.empty()) return lines;
  return result.advisory.routes.empty() ? "No routes, and so no initiatives.\n"
                                        : "No initiatives: fly all routes as published.\n";
}

std::string clearance(const routing::Option& advice, std::size_t route, const routing::Chart& chart) {
  const std::string words = (advice.via ? "go " : "") + way_words(chart, route, advice);
  return advice.track.runway
             ? fmt::format("{}; runway {}", words, chart.runways_of(route)[*advice.track.runway].id)
             : words;
}

/// What to do about the rate; nothing where the path has room for all that the airport takes.
std::string rate_text(const routing::Route& route, const routing::RouteAdvice& advice) {
  if (!advice.is_metered(route) || advice.cut_by != routing::ResourceKind::route) return "";
  return fmt::format("accept {} of {} an hour", format_number(*advice.accepted_per_hour, 1),
                     format_number(route.demand_per_hour, 1));
}

std::size_t widest_route_id(const routing::Airspace& airspace) {
  std::size_t widest = std::string_view("Route").size();
  for (const routing::Route& route : airspace.routes) widest = std::max(widest, route.id.size());
  return widest;
}

/// ": accept 30 of 48 an hour", where the routes' rates are known and they have demand.
std::string acceptance(const AdviseResult& result, const std::vector<std::size_t>& routes) {
  double accepted = 0;
  double demand = 0;
  for (const std::size_t route : routes) {
    const double wanted = result.chart->airspace.routes[route].demand_per_hour;
    if (!result.advisory.routes[route].accepted_per_hour) return "";
    accepted += std::min(*result.advisory.routes[route].accepted_per_hour, wanted);
    demand += wanted;
  }
  return demand > 0 ? fmt::format(": accept {:.0f} of {:.0f} an hour", accepted, demand) : "";
}

std::string section_text(const AdviseResult& result, const std::string& airport, routing::Direction kind) {
  const routing::Airspace& airspace = result.chart->airspace;
  std::vector<std::size_t> routes;
  for (std::size_t i = 0; i < airspace.routes.size(); ++i) {
    if (airspace.routes[i].airport == airport && airspace.routes[i].kind == kind) routes.push_back(i);
  }
  if (routes.empty()) return "";
  std::ranges::stable_sort(routes, std::greater(), [&](std::size_t i) {
    return std::pair(result.advisory.routes[i].advice().action, result.advisory.routes[i].status);
  });

  // Routes that are told the same share their lines.
  using Entry = std::pair<std::string, std::vector<std::string>>;
  std::vector<std::pair<Entry, std::string>> groups;
  for (const std::size_t i : routes) {
    const Entry entry{instruction_label(result.advisory.routes[i]), route_lines(result, i)};
    auto group = std::ranges::find(groups, entry, &std::pair<Entry, std::string>::first);
    if (group == groups.end()) group = groups.insert(group, {entry, ""});
    append(group->second, ", ", airspace.routes[i].id);
  }

  const std::size_t width = widest_route_id(airspace) + 2;
  std::string text = fmt::format(
      "\n{}{}\n", result.chart->is_en_route ? "En route" : fmt::format("{} {}s", airport, name(kind)),
      acceptance(result, routes));
  for (const auto& [entry, ids] : groups) {
    std::string lead = fmt::format("  {:<9}{:<{}}", entry.first, ids, width);
    const std::string indent(11 + width, ' ');
    if (ids.size() >= width || entry.second.empty()) text += fmt::format("  {:<9}{}\n", entry.first, ids);
    if (ids.size() >= width) lead = indent;
    for (const std::string& line : entry.second) text += std::exchange(lead, indent) + line + "\n";
  }
  return text;
}

std::string sector_lines(const AdviseResult& result) {
  std::vector<std::pair<double, std::string>> cut;
  std::size_t unknown = 0;
  for (const AdviseResult* part : result.parts()) {
    for (std::size_t i = 0; i < part->advisory.sectors.size(); ++i) {
      const routing::SectorAdvice& sector = part->advisory.sectors[i];
      if (part->chart->sectors[i].outline.empty()) continue;
      unknown += sector.status == Status::unknown ? 1 : 0;
      if (sector.share_left < 0.995) cut.emplace_back(sector.share_left, part->chart->airspace.sectors[i].id);
    }
  }
  std::ranges::sort(cut);
  constexpr std::size_t most_named = 12;
  std::string list;
  for (const auto& [share, id] : std::span(cut).first(std::min(cut.size(), most_named)))
    append(list, ", ", fmt::format("{} {:.0f}%", id, 100 * share));
  if (cut.size() > most_named) list += fmt::format(" and {} more", cut.size() - most_named);
  return (cut.empty() ? "" : "Share left of sectors: " + list + ".\n") +
         (unknown == 0 ? "" : fmt::format("Sectors that are not all observed: {}.\n", unknown));
}

/// Said only where a given forecast is used.
std::string source_line(const AdviseResult& result) {
  std::string list;
  for (const ForecastSource& source : result.sources) {
    using enum ForecastSource::Kind;
    const std::string words = source.kind == given     ? source.name
                              : source.kind == blend   ? "a blend"
                              : source.kind == nowcast ? "our nowcast"
                              : source.kind == none    ? "none"
                                                       : "the picture as it is";
    append(list, ", ", words + " until " + zulu(source.when.end));
  }
  return result.sources.size() > 1 ? "Forecast: " + list + ".\n" : "";
}

std::string note_lines(const AdviseResult& result) {
  std::string lines = source_line(result);
  for (const std::string& note : advisory_notes(result)) lines += note + "\n";
  return lines;
}

std::string terminal_line(const routing::Metering& metering) {
  if (metering.static_per_hour == 0) return "";
  const auto whole = [](double per_hour) { return std::floor(per_hour + 1e-6); };
  return fmt::format("Terminal capacity: {} ({:.0f} when dry).\n",
                     metering.weather_per_hour ? fmt::format("{:.0f} flights an hour by the open routes",
                                                             whole(*metering.weather_per_hour))
                                               : "unknown",
                     whole(metering.static_per_hour));
}

std::string table_rows(const AdviseResult& result, std::size_t width) {
  const routing::Chart& chart = *result.chart;
  std::string table;
  for (std::size_t i = 0; i < result.advisory.routes.size(); ++i) {
    const routing::RouteAdvice& route = result.advisory.routes[i];
    const routing::Option& option = route.advice();
    std::string advice(name(option.action));
    if (option.action == Action::keep && route.status == Status::unknown) advice += ", but it may be blocked";
    if (option.via) advice += " to " + chart.airspace.routes[*option.via].id;
    if (option.action == Action::detour || option.via)
      advice += fmt::format(" ({:+} NM)", std::lround(option.extra.nm()));
    if (option.action == Action::hold) {
      advice += " until " + zulu(route.until) + after_hold(result, route);
    } else {
      append(advice, "; ", flown_outlook(result, i));
    }
    const bool is_known = route.status != Status::unknown;
    table += fmt::format(
        "{:<{}}  {:<9}  {:<8}  {:>7}  {:>5}  {}\n", chart.airspace.routes[i].id, width,
        name(chart.airspace.routes[i].kind), name(route.status),
        is_known ? fmt::format("{:.0f}%", 100 * route.exposure.probability(chart.settings())) : "?",
        is_known ? fmt::format("{}/{}", route.exposure.lanes, chart.full_lanes()) : "?", advice);
  }
  return table;
}

}  // namespace

std::string instruction_label(const routing::RouteAdvice& route) {
  if (route.advice().action != Action::keep) return upper_case(name(route.advice().action));
  const bool needs_care = route.is_released || route.has_rain() || route.closes_soon() || route.is_walled_off;
  return needs_care && route.status != Status::unknown ? "CAUTION" : upper_case(name(route.status));
}

std::vector<std::string> route_lines(const AdviseResult& result, std::size_t index) {
  const routing::Chart& chart = *result.chart;
  const routing::RouteAdvice& route = result.advisory.routes[index];
  const routing::Option& advice = route.advice();
  if (advice.action == Action::hold)
    return {fmt::format("until {}: {}{}", zulu(route.until), route.reason, after_hold(result, route))};

  std::vector<std::string> lines;
  std::string line = route.reason;
  if (advice.action != Action::keep) {
    lines.push_back(clearance(advice, index, chart));
    line = fmt::format("{:+} NM, {:+} min; {}", std::lround(advice.extra.nm()), std::lround(advice.extra_min),
                       route.reason);
    if (!route.accepted_per_hour) line += "; PARTLY NOT OBSERVED";
  } else if (route.status == Status::impacted && !route.is_released) {
    line = fmt::format("keep it open, and approve deviations ({:.0f}% may ask)",
                       100 * route.exposure.probability(chart.settings()));
  } else if (route.has_rain()) {
    append(line, "; ", "a small cell lies near it; keep it open, and approve deviations");
  }
  if (route.is_walled_off) append(line, "; ", "storms lie across the way beyond its gate");
  append(line, "; ", rate_text(chart.airspace.routes[index], route));
  std::string crossed;
  for (const std::size_t other : route.crosses) append(crossed, ", ", chart.airspace.routes[other].id);
  if (!crossed.empty()) line += "; crosses " + crossed;
  append(line, "; ", flown_outlook(result, index));
  const routing::Initiative* stop = coming_stop(result, index);
  if (advice.action == Action::keep && route.closes_soon() &&
      (stop == nullptr || result.time_at(*route.closure.closes) < stop->start))
    line += ", so expect a reroute or a stop";
  if (!line.empty()) lines.push_back(line);
  return lines;
}

std::string advisory_text(const AdviseResult& result, const Issue* issue) {
  const routing::Airspace& airspace = result.chart->airspace;
  std::string text =
      issue != nullptr
          ? fmt::format("{}  radar {}\n", issue->title(), issue->stale ? "STALE" : zulu(result.time))
          : fmt::format("WEATHER ADVISORY  {}  {}\n", airspace.name, day_and_clock(result.time));
  text += initiative_lines(result) + "\n";
  for (const Warning& warning : result.warnings) text += "WARNING: " + warning.text + "\n";
  text += note_lines(result) + headline(result) + airport_lines(result) + sector_lines(result) +
          terminal_line(result.advisory.metering);
  for (const routing::Airport& airport : airspace.airports) {
    for (const routing::Direction kind : routing::both_directions)
      text += section_text(result, airport.id, kind);
  }
  text += section_text(*result.parts().back(), "", routing::Direction::enroute);
  if (issue != nullptr || result.has_previous)
    text += "\nSince the last advisory\n" + (result.advisory.events.empty()
                                                 ? "  No initiative has changed.\n"
                                                 : event_lines(result.advisory.events));
  return text +
         "\nTimes are for a flight that enters its route: an arrival at its gate, a departure at the "
         "runway.\nDecision support, not a clearance.\n";
}

std::string advisory_table(const AdviseResult& result) {
  const routing::Chart& chart = *result.chart;
  const std::size_t width =
      std::max(widest_route_id(chart.airspace), widest_route_id(result.parts().back()->chart->airspace));
  std::string table = fmt::format("{}, {}\n{}\n{}{}\n{:<{}}  Kind       Status    Reroute  Lanes  Advice\n",
                                  chart.airspace.name, day_and_clock(result.time), initiative_lines(result),
                                  note_lines(result) + headline(result),
                                  airport_lines(result) + sector_lines(result), "Route", width);
  for (const AdviseResult* part : result.parts()) table += table_rows(*part, width);
  return result.has_previous && !result.advisory.events.empty()
             ? table + "\nSince the last advisory\n" + event_lines(result.advisory.events)
             : table;
}

}  // namespace echoroute::pipeline
