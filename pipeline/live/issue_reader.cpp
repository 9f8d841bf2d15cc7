#include "echoroute/pipeline/live/issue_reader.hpp"

#include <fstream>
#include <sstream>

#include "echoroute/pipeline/io/text/advice_words.hpp"
#include "echoroute/pipeline/io/text/json.hpp"
#include "echoroute/pipeline/io/text/time_spelling.hpp"
#include "echoroute/pipeline/traffic/airspace_model.hpp"
#include "echoroute/pipeline/weather/rain_map.hpp"

namespace echoroute::pipeline {
namespace {

std::optional<Time> time_under(const Json& json, const char* key) {
  return json.contains(key) && !json.at(key).is_null() ? parse_time(json.at(key).get<std::string>())
                                                       : std::nullopt;
}

IssuedRoute issued_route_of(const Json& json) {
  IssuedRoute route{
      .id = json.at("id"),
      .status = parse_status(json.at("status").get<std::string>()),
      .reroute_probability = json.at("reroute_probability"),
      .action = parse_action(json.at("action").get<std::string>()).value_or(routing::Action::keep),
      .via = json.at("via"),
      .wording = json.at("advice")};
  for (const Json& point : json.at("path")) route.path.push_back({point.at(0), point.at(1)});
  return route;
}

routing::StandingAdvice standing_advice_of(const Json& json, const IssuedRoute& route) {
  routing::StandingAdvice advice{route.action,
                                 {},
                                 route.via,
                                 time_under(json, "since"),
                                 time_under(json, "until"),
                                 json.value("observed", 1.0)};
  // The first release wrote no track and no times. Its path was the track, and its advice may change at once.
  for (const Json& point : json.value("track", json.at("path")))
    advice.track.push_back({point.at(0), point.at(1)});
  return advice;
}

routing::Initiative initiative_of(const Json& json) {
  const auto number_under = [&](const char* key) {
    return json.contains(key) && !json.at(key).is_null() ? std::optional(json.at(key).get<double>())
                                                         : std::nullopt;
  };
  routing::Initiative one{.airport = json.at("airport"),
                          .direction = json.at("direction") == "arrival"   ? routing::Direction::arrival
                                       : json.at("direction") == "enroute" ? routing::Direction::enroute
                                                                           : routing::Direction::departure,
                          .gate = json.at("gate").is_null() ? "" : json.at("gate").get<std::string>(),
                          .routes = json.at("routes"),
                          .start = time_under(json, "start").value_or(Time{}),
                          .until = time_under(json, "until").value_or(Time{}),
                          .miles_in_trail = number_under("miles_in_trail"),
                          .text = json.at("text"),
                          .id = json.value("id", ""),
                          .extension_probability = json.value("extension_probability", 0.0),
                          .scope = json.value("scope", ""),
                          .accepted_per_hour = number_under("accepted_per_hour"),
                          .warns_of_stop = json.value("warns_of_stop", false),
                          .is_ordered = json.contains("by"),
                          .by = json.value("by", ""),
                          .reason = json.value("reason", ""),
                          .origins = json.value("origins", std::vector<std::string>())};
  for (const routing::InitiativeKind kind : routing::all_initiative_kinds) {
    if (json.at("kind") == name(kind)) one.kind = kind;
  }
  return one;
}

LastRain last_rain_of(const Json& json) {
  constexpr int most_cells = 10'000;  // Each way, which is more than the earth has.
  const int columns = std::clamp(json.at("columns").get<int>(), 1, most_cells);
  const int rows = std::clamp(json.at("rows").get<int>(), 1, most_cells);
  RainMap rain{
      .cells = {columns, rows},
      .place = geo::Georeference::from_affine(json.at("affine"), json.at("crs"), {columns - 1.0, rows - 1.0}),
      .cell_km = json.at("cell_km"),
      .rain_km2 = json.at("km2"),
      .digest = std::strtoll(json.value("picture", "").c_str(), nullptr, 10)};
  std::istringstream runs(json.at("cells").get<std::string>());
  std::span cells = rain.cells.values();
  std::size_t count = 0;
  for (char letter = 0; runs >> count >> letter && count <= cells.size(); cells = cells.subspan(count))
    std::ranges::fill(cells.first(count), letter - 'a');
  return {time_under(json, "since").value_or(Time{}), time_under(json, "until").value_or(Time{}),
          std::make_shared<const RainMap>(std::move(rain))};
}

RadarMemory radar_memory_of(const Json& issue) {
  const Json json = issue.value("radar", Json::object());
  RadarMemory memory{time_under(json, "judged"), time_under(issue, "radar_time"),
                     std::strtoll(json.value("picture", "").c_str(), nullptr, 10)};
  for (const Json& entry : json.value("outages", Json::array())) {
    Outage& outage = memory.outages.emplace_back(
        Outage{time_under(entry, "since").value_or(Time{}), {}, entry.at("lost_at_first")});
    for (const Json& point : entry.at("lost")) outage.lost.push_back({point.at(0), point.at(1)});
  }
  for (const Json& entry : json.value("rain", Json::array()))
    memory.last_on_each_grid.push_back(last_rain_of(entry));
  return memory;
}

}  // namespace

std::optional<Issue> read_issue(const std::filesystem::path& set_folder) {
  try {
    const Json json = Json::parse(std::ifstream(set_folder / issue_file_name));
    Issue issue{.number = json.at("number"),
                .issued = time_under(json, "issued").value_or(Time{}),
                .radar_time = time_under(json, "radar_time"),
                .stale = json.at("stale"),
                .is_whole = json.value("whole", true),
                .radar = radar_memory_of(json),
                .basis = json.at("basis"),
                .airspace = json.at("airspace")};
    issue.standing = {.issued = issue.issued,
                      .runway_directions = json.value("runway_directions", DirectionsInUse()),
                      .last_number = json.value("last_initiative", 0)};
    for (const Json& route : json.at("routes")) {
      const IssuedRoute& issued = issue.routes.emplace_back(issued_route_of(route));
      issue.standing.routes[issued.id] = standing_advice_of(route, issued);
    }
    // Format 1 has the initiatives only in the advisory, and with no ids.
    const Json holder = json.contains("initiatives")
                            ? json
                            : Json::parse(std::ifstream(set_folder / "advisory.json"), nullptr, false);
    if (holder.contains("initiatives"))
      std::ranges::transform(holder.at("initiatives"), std::back_inserter(issue.standing.initiatives),
                             initiative_of);
    return issue;
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

}  // namespace echoroute::pipeline
