#include "echoroute/pipeline/io/navdata/airspace_text.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "echoroute/pipeline/base/words.hpp"
#include "echoroute/pipeline/io/text/csv_writer.hpp"
#include "echoroute/pipeline/io/text/text_file.hpp"

namespace echoroute::pipeline {
namespace {

constexpr int single_mode_runway_per_hour = 36;
constexpr int mixed_runway_per_hour = 24;  // Each way.
constexpr int en_route_sector_per_hour = 60;
constexpr int demand_percent = 70;
constexpr std::size_t line_width = 110;
constexpr std::size_t most_names_listed = 1000;

bool is_control(char letter) { return static_cast<unsigned char>(letter) < ' ' || letter == '\x7f'; }

/// A file's name may hold any bytes, and TOML may not.
std::string valid_start(std::string_view text) { return to_utf8(text, "UTF-8").first; }

std::string toml_string(std::string_view text) {
  std::string written = "\"";
  for (const char letter : valid_start(text)) {
    if (letter == '"' || letter == '\\') written += '\\';
    written +=
        is_control(letter) ? fmt::format("\\u{:04X}", static_cast<int>(letter)) : std::string(1, letter);
  }
  return written + "\"";
}

std::string toml_key(std::string_view id) {
  const auto is_bare = [](char letter) {
    return is_letter(letter) || is_digit(letter) || letter == '_' || letter == '-';
  };
  return !id.empty() && std::ranges::all_of(id, is_bare) ? std::string(id) : toml_string(id);
}

/// The items, parted by spaces, on lines that each begin with the prefix.
std::string wrapped(const std::vector<std::string>& items, const std::string& prefix) {
  std::string lines;
  std::string line = prefix;
  for (const std::string& item : items) {
    if (line != prefix && line.size() + 1 + item.size() > line_width)
      lines += std::exchange(line, prefix) + "\n";
    line += " " + item;
  }
  return lines + line + "\n";
}

std::string toml_comment(std::string text) {
  std::ranges::replace_if(text, is_control, ' ');
  std::vector<std::string> items;
  for (const std::string_view word : words(text)) items.push_back(valid_start(word));
  return wrapped(items, "#");
}

std::string toml_list(std::string_view key, std::vector<std::string> items) {
  std::string one_line = fmt::format("{} = [{}]\n", key, fmt::join(items, ", "));
  if (one_line.size() <= line_width) return one_line;
  for (std::string& item : items) item += ',';
  return fmt::format("{} = [\n{}]\n", key, wrapped(items, " "));
}

int default_rate(const ImportedAirport& airport, routing::Direction direction) {
  int rate = 0;
  for (const routing::RunwayEnd& runway : airport.runways) {
    const bool takes_it =
        direction == routing::Direction::arrival ? runway.takes_arrivals : runway.takes_departures;
    if (takes_it)
      rate += runway.takes_arrivals == runway.takes_departures ? mixed_runway_per_hour
                                                               : single_mode_runway_per_hour;
  }
  return std::max(rate, mixed_runway_per_hour);
}

std::string direction_line(const ImportedAirport& airport) {
  return "runway_direction = " + toml_string(airport.direction.id) + "\n";
}

std::string airport_table(const ImportedAirport& airport) {
  return fmt::format(
      "\n[[airports]]\nid = {}\nlat = {:.6f}\nlon = {:.6f}\nelevation_ft = {:.0f}\narrivals_per_hour = "
      "{}\ndepartures_per_hour = "
      "{}\n{}",
      toml_string(airport.id), airport.position.lat, airport.position.lon, airport.elevation_ft,
      default_rate(airport, routing::Direction::arrival),
      default_rate(airport, routing::Direction::departure), direction_line(airport));
}

std::string runway_tables(const ImportedAirport& airport) {
  std::string text =
      "\n" + toml_comment(fmt::format("{} in the direction of runway {}.", airport.id, airport.direction.id));
  for (const routing::RunwayEnd& runway : airport.runways) {
    const char* mode = !runway.takes_departures ? "arrival" : runway.takes_arrivals ? "mixed" : "departure";
    text +=
        fmt::format(
            "\n[[runways]]\nid = {}\nairport = {}\nmode = \"{}\"\nlat = {:.6f}\nlon = {:.6f}\nheading_deg = "
            "{:.1f}\n",
            toml_string(runway.id), toml_string(airport.id), mode, runway.threshold.lat, runway.threshold.lon,
            runway.heading_deg) +
        direction_line(airport);
  }
  return text;
}

std::string constraint_lines(const routing::Route& route) {
  std::string lines;
  for (const auto& [key, bound] : {std::pair("at_or_above_ft", &routing::HeightBand::floor_ft),
                                   {"at_or_below_ft", &routing::HeightBand::ceiling_ft}}) {
    std::vector<std::string> items;
    for (const auto& [fix, band] : route.constraints) {
      if (std::isfinite(band.*bound) && std::ranges::count(route.fixes, fix) > 0)
        items.push_back(fmt::format("{} = {:.0f}", toml_key(fix), band.*bound));
    }
    if (!items.empty()) lines += fmt::format("{} = {{ {} }}\n", key, fmt::join(items, ", "));
  }
  return lines;
}

std::string height_line(std::string_view key, double height_ft) {
  return std::isfinite(height_ft) ? fmt::format("{} = {:.0f}\n", key, height_ft) : "";
}

std::string en_route_table(const routing::Route& route) {
  std::vector<std::string> fixes;
  std::ranges::transform(route.fixes, std::back_inserter(fixes), toml_string);
  return fmt::format("\n[[routes]]\nid = {}\nkind = \"enroute\"\n{}{}", toml_string(route.id),
                     toml_list("fixes", fixes),
                     height_line("altitude_ft", route.altitude_ft.value_or(HUGE_VAL)));
}

/// The airport's demand is shared evenly among its procedures, and a procedure's among its transitions.
double demand_share(const ImportedRoute& imported, const TerminalArea& area) {
  const auto procedure_of = [](const ImportedRoute& one) {
    return one.route.id.substr(0, one.route.id.find('.'));
  };
  std::map<std::string, double> transitions;
  for (const ImportedRoute& other : area.routes) {
    if (other.airport == imported.airport && other.route.kind == imported.route.kind)
      ++transitions[procedure_of(other)];
  }
  return 1 / (static_cast<double>(transitions.size()) * transitions[procedure_of(imported)]);
}

std::string route_table(const ImportedRoute& imported, const TerminalArea& area) {
  const routing::Route& route = imported.route;
  const ImportedAirport& airport = area.airports[imported.airport];

  const double airport_demand = default_rate(airport, route.kind) * demand_percent / 100.0;
  std::vector<std::string> fixes;
  std::ranges::transform(route.fixes, std::back_inserter(fixes), toml_string);
  const std::string notes =
      imported.notes.empty() ? "" : toml_comment(fmt::format("{}", fmt::join(imported.notes, " ")));
  return fmt::format("\n{}[[routes]]\nid = {}\nairport = {}\nkind = \"{}\"\n{}demand_per_hour = {}\n", notes,
                     toml_string(route.id), toml_string(route.airport), name(route.kind),
                     toml_list("fixes", fixes) + constraint_lines(route),
                     format_number(airport_demand * demand_share(imported, area), 2)) +
         direction_line(airport);
}

std::string area_table(const ImportedArea& area, int all_movements_per_hour) {
  std::vector<std::string> corners;
  corners.reserve(area.boundary.size());
  for (const geo::Position corner : area.boundary)
    corners.push_back(fmt::format("[{:.5f}, {:.5f}]", corner.lon, corner.lat));
  return fmt::format("\n{}[[{}]]\nid = {}\n{}{}", area.note.empty() ? "" : toml_comment(area.note),
                     area.restricted ? "restricted" : "sectors", toml_string(area.id),
                     area.restricted ? height_line("floor_ft", area.heights.floor_ft) +
                                           height_line("ceiling_ft", area.heights.ceiling_ft) +
                                           (area.is_active ? "active = true\n" : "")
                                     : fmt::format("capacity_per_hour = {}\n", all_movements_per_hour),
                     toml_list("boundary", corners));
}

std::string heading_comment(const TerminalArea& area, const std::vector<std::string>& sources,
                            double radius_nm) {
  if (area.airports.empty())
    return toml_comment(
        fmt::format("Imported from {}. A sector takes {} flights an hour by default, so replace that with "
                    "your own rates.",
                    fmt::join(sources, ", "), en_route_sector_per_hour));
  std::string text = toml_comment(
      fmt::format("Imported from {}, to {} NM from each airport.", fmt::join(sources, ", "), radius_nm));
  text +=
      "#\n" +
      toml_comment(fmt::format(
          "The rates are defaults, so replace them with your own. A runway takes {} flights an hour, or {} "
          "each "
          "way if it is mixed. Demand is {}% of the airport's rate, shared evenly among its procedures. A "
          "sector "
          "takes all that the airports do.",
          single_mode_runway_per_hour, mixed_runway_per_hour, demand_percent));
  for (const Warning& warning : area.warnings) text += "#\n" + toml_comment("Warning: " + warning.text);
  return text;
}

std::string left_out_comment(const TerminalArea& area) {
  std::string text = "\n" + toml_comment("Left out: approaches, holds and speeds.");
  for (const auto& [reason, names] : area.left_out) {
    const std::string listed = names.size() > most_names_listed ? fmt::format("{} in all", names.size())
                                                                : fmt::format("{}", fmt::join(names, ", "));
    text += "#\n" + toml_comment(fmt::format("Left out. {}: {}.", reason, listed));
  }
  return text;
}

}  // namespace

std::string airspace_text(const TerminalArea& area, const std::vector<std::string>& sources,
                          double radius_nm) {
  std::vector<std::string> ids;
  int all_movements_per_hour = 0;
  for (const ImportedAirport& airport : area.airports) {
    if (!airport.is_usual) continue;
    ids.push_back(airport.id);
    all_movements_per_hour += default_rate(airport, routing::Direction::arrival) +
                              default_rate(airport, routing::Direction::departure);
  }
  std::string text = heading_comment(area, sources, radius_nm);
  text += fmt::format("\nname = {}\n\n[fixes]\n",
                      toml_string(ids.empty() ? "En route" : fmt::format("{}", fmt::join(ids, ", "))));
  for (const auto& [id, position] : area.fixes) {
    text += fmt::format("{} = {{ lat = {:.6f}, lon = {:.6f} }}\n", toml_key(id), position.lat, position.lon);
  }
  for (const ImportedAirport& airport : area.airports) text += airport.is_usual ? airport_table(airport) : "";
  for (const ImportedAirport& airport : area.airports) {
    text += runway_tables(airport);
    for (const ImportedRoute& route : area.routes)
      text += &area.airports[route.airport] == &airport ? route_table(route, area) : "";
  }
  for (const routing::Route& route : area.en_route) text += en_route_table(route);
  for (const ImportedArea& one : area.areas)
    text += area_table(one, ids.empty() ? en_route_sector_per_hour : all_movements_per_hour);
  return text + left_out_comment(area);
}

}  // namespace echoroute::pipeline
