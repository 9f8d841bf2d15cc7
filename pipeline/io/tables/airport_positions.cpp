#include "echoroute/pipeline/io/tables/airport_positions.hpp"

#include <algorithm>
#include <fstream>
#include <map>
#include <numbers>
#include <sstream>

#include <fmt/core.h>

#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/base/words.hpp"
#include "echoroute/pipeline/io/tables/us_airports.hpp"
#include "echoroute/pipeline/io/text/csv_grid.hpp"
#include "echoroute/pipeline/io/text/csv_reader.hpp"
#include "echoroute/pipeline/io/text/numbers.hpp"
#include "echoroute/vision/codecs/gzip.hpp"

namespace echoroute::pipeline {
namespace {

/// By code in upper case; nothing while it has not been found.
using Positions = std::map<std::string, std::optional<geo::Position>>;

void look_in_table(const std::filesystem::path& file, Positions& wanted, Warnings& warnings) {
  const TableLayout layout{.required = {"latitude_deg", "longitude_deg"},
                           .aliases = {{"latitude_deg", {"lat", "latitude"}},
                                       {"longitude_deg", {"lon", "longitude"}},
                                       {"iata_code", {"iata"}},
                                       {"icao_code", {"icao"}},
                                       {"ident", {"id", "code"}}}};
  const CsvTable table(file, std::span(&layout, 1), {});
  // In this order, since one airport's local code may be another's IATA code.
  constexpr std::array code_columns{"iata_code", "icao_code", "ident", "gps_code", "local_code"};
  if (std::ranges::none_of(code_columns, [&](const char* column) { return table.has_column(column); }))
    throw InputError(file, R"(has no column of codes. Add "ident" or "iata_code".)");
  for (const char* column : code_columns) {
    for (std::size_t row = 0; row < table.rows() && table.has_column(column); ++row) {
      const std::string code = upper_case(table.text(row, column));
      const auto entry = wanted.find(code);
      if (entry == wanted.end() || entry->second || table.text(row, "type") == "closed") continue;
      const auto lat = parse_angle(table.text(row, "latitude_deg"), Axis::latitude);
      const auto lon = parse_angle(table.text(row, "longitude_deg"), Axis::longitude);
      if (!lat || !lon)
        table.fail(row, code + " has no position. Give its latitude and longitude in degrees.");
      entry->second = {*lon, *lat};
    }
  }
  merge_warnings(warnings, table.warnings());
}

/// Empty if there is no such file.
std::string gunzipped(const std::filesystem::path& file) {
  std::ostringstream stream;
  stream << std::ifstream(file, std::ios::binary).rdbuf();
  const std::string packed = std::move(stream).str();
  try {
    return packed.empty() ? "" : vision::gunzipped(packed);
  } catch (const std::runtime_error&) {
    throw InputError(file, "is damaged. Install weather-util-data again, or give --airports.");
  }
}

/// The value of one key in each "[section]", by the section's name in upper case.
std::map<std::string, std::string> values_by_section(const std::string& text, const std::string& key) {
  std::map<std::string, std::string> values;
  const std::string lead = key + " = ";
  std::string_view section;
  for (const std::string_view line : split(text, '\n')) {
    if (line.starts_with('[') && line.ends_with(']')) section = line.substr(1, line.size() - 2);
    if (line.starts_with(lead)) values[upper_case(section)] = line.substr(lead.size());
  }
  return values;
}

/// "(0.5742133, -1.6935512)": the latitude and the longitude in radians.
std::optional<geo::Position> from_radians(std::string_view pair) {
  const std::vector<std::string_view> parts = split(pair.substr(1, pair.size() - 2), ',');
  const auto lat = parse_number(trimmed(parts.front()));
  const auto lon = parse_number(trimmed(parts.back()));
  constexpr double degrees = 180 / std::numbers::pi;
  return lat && lon ? std::optional(geo::Position{*lon * degrees, *lat * degrees}) : std::nullopt;
}

void look_in_package(const std::filesystem::path& folder, Positions& wanted) {
  if (std::ranges::all_of(wanted, [](const auto& entry) { return entry.second.has_value(); })) return;
  auto stations = values_by_section(gunzipped(folder / "airports.gz"), "station");
  const auto locations = values_by_section(gunzipped(folder / "stations.gz"), "location");
  for (auto& [code, position] : wanted) {
    for (const std::string& station : {upper_case(stations[code]), code, us_icao_code(code)}) {
      const auto found = locations.find(station);
      if (!position && found != locations.end() && !found->second.empty())
        position = from_radians(found->second);
    }
  }
}

}  // namespace

std::vector<std::string> icao_codes(const std::string& iata) {
  auto stations =
      values_by_section(gunzipped(std::filesystem::path(packaged_airports) / "airports.gz"), "station");
  return {us_icao_code(iata), upper_case(stations[iata])};
}

void locate_other_airports(std::span<Flight> flights, const routing::Airspace& airspace,
                           const std::filesystem::path& listed, Warnings& warnings,
                           const std::filesystem::path& packaged) {
  Positions wanted;
  for (const Flight& flight : flights) {
    if (!flight.route.empty() || flight.other_airport.empty()) continue;
    const routing::Airport* ours = routing::find(airspace.airports, flight.other_airport);
    wanted[upper_case(flight.other_airport)] = ours != nullptr ? ours->position : std::nullopt;
  }
  if (!listed.empty()) {
    // A table may list DFW only as KDFW.
    Positions spelt = wanted;
    for (const auto& [code, position] : wanted) spelt.try_emplace(us_icao_code(code));
    spelt.erase("");
    look_in_table(listed, spelt, warnings);
    for (auto& [code, position] : wanted) position = spelt[code] ? spelt[code] : spelt[us_icao_code(code)];
  }
  look_in_package(packaged, wanted);
  for (auto& [code, position] : wanted) {
    if (const routing::Fix* fix = routing::find(airspace.fixes, code); !position && fix != nullptr)
      position = fix->position;
  }
  for (Flight& flight : flights) {
    const auto found = wanted.find(upper_case(flight.other_airport));
    if (found != wanted.end()) flight.other_position = found->second;
  }
}

}  // namespace echoroute::pipeline
