#include "echoroute/pipeline/output/advisory/issue_json.hpp"

#include "echoroute/pipeline/weather/rain_map.hpp"

namespace echoroute::pipeline {
namespace {

Json places_json(const std::vector<geo::Position>& places) {
  Json list = Json::array();
  for (const geo::Position place : places) list.push_back({place.lon, place.lat});
  return list;
}

Json time_json(const std::optional<Time>& time) { return time ? Json(format_time(*time)) : Json(); }

/// The cells are in runs: a count, and then a letter for the value.
Json last_rain_json(const LastRain& last) {
  const RainMap& rain = *last.rain;
  const std::span cells = rain.cells.values();
  std::string runs;
  for (auto start = cells.begin(); start != cells.end();) {
    const auto end = std::find_if(start, cells.end(), [&](std::uint8_t cell) { return cell != *start; });
    runs += std::to_string(end - start) + static_cast<char>('a' + *start);
    start = end;
  }
  return {{"since", time_json(last.since)},
          {"until", time_json(last.until)},
          {"affine", rain.place.affine()},
          {"crs", rain.place.crs()},
          {"columns", rain.cells.width()},
          {"rows", rain.cells.height()},
          {"cell_km", rain.cell_km},
          {"km2", rain.rain_km2},
          {"picture", std::to_string(rain.digest)},
          {"cells", runs}};
}

Json radar_memory_json(const RadarMemory& memory) {
  Json outages = Json::array();
  for (const Outage& outage : memory.outages)
    outages.push_back({{"since", time_json(outage.since)},
                       {"lost", places_json(outage.lost)},
                       {"lost_at_first", outage.lost_at_first}});
  Json rain = Json::array();
  for (const LastRain& last : memory.last_on_each_grid) rain.push_back(last_rain_json(last));
  return {{"judged", time_json(memory.judged)},
          {"picture", std::to_string(memory.picture)},
          {"outages", outages},
          {"rain", rain}};
}

Json issued_route_json(const IssuedRoute& route, const routing::StandingAdvice& advice) {
  return {{"id", route.id},
          {"status", name(route.status)},
          {"reroute_probability", route.reroute_probability},
          {"action", name(route.action)},
          {"via", route.via},
          {"advice", route.wording},
          {"path", places_json(route.path)},
          {"track", places_json(advice.track)},
          {"since", time_json(advice.since)},
          {"until", time_json(advice.until)},
          {"observed", advice.observed}};
}

}  // namespace

Json initiative_json(const routing::Initiative& initiative) {
  Json json{{"id", initiative.id},
            {"kind", name(initiative.kind)},
            {"airport", initiative.airport},
            {"direction", name(initiative.direction)},
            {"gate", initiative.gate.empty() ? Json() : Json(initiative.gate)},
            {"routes", initiative.routes},
            {"start", format_time(initiative.start)},
            {"until", format_time(initiative.until)},
            {"extension_probability", rounded(initiative.extension_probability)},
            {"miles_in_trail", or_null(initiative.miles_in_trail)},
            {"text", initiative.text}};
  if (!initiative.origins.empty()) json["origins"] = initiative.origins;
  if (initiative.accepted_per_hour) json["accepted_per_hour"] = rounded(*initiative.accepted_per_hour);
  if (initiative.is_ordered) json.update({{"by", initiative.by}, {"reason", initiative.reason}});
  return json;
}

Json events_json(std::span<const routing::Event> events) {
  Json list = Json::array();
  for (const auto& [kind, one, text] : events)
    list.push_back({{"id", one.id}, {"event", name(kind)}, {"routes", one.routes}, {"text", text}});
  return list;
}

Json issue_head(const Issue& issue) {
  Json changes = Json::array();
  for (const AdviceChange& change : issue.changes)
    changes.push_back({{"route", change.route}, {"change", name(change.kind)}, {"advice", change.wording}});
  return {{"format", json_format},
          {"number", issue.number},
          {"issued", format_time(issue.issued)},
          {"radar_time", time_json(issue.radar_time)},
          {"stale", issue.stale},
          {"changes", changes}};
}

std::string issue_json(const Issue& issue) {
  Json record = issue_head(issue);
  record["basis"] = issue.basis;
  record["whole"] = issue.is_whole;
  record["radar"] = radar_memory_json(issue.radar);
  record["airspace"] = issue.airspace;
  record["runway_directions"] = issue.standing.runway_directions;
  record["last_initiative"] = issue.standing.last_number;
  record["initiatives"] = Json::array();
  for (const routing::Initiative& one : issue.standing.initiatives)
    record["initiatives"]
        .emplace_back(initiative_json(one))
        .update({{"scope", one.scope}, {"warns_of_stop", one.warns_of_stop}});
  record["routes"] = Json::array();
  for (const IssuedRoute& route : issue.routes)
    record["routes"].push_back(issued_route_json(route, issue.standing.routes.at(route.id)));
  return json_text(record);
}

}  // namespace echoroute::pipeline
