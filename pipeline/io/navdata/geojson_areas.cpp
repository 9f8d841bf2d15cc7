#include "echoroute/pipeline/io/navdata/geojson_areas.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/base/words.hpp"
#include "echoroute/pipeline/io/text/numbers.hpp"

namespace echoroute::pipeline {
namespace {

using nlohmann::json;

/// The first of these properties that the feature has, in any letter case.
std::string feature_property(const json& feature, std::initializer_list<std::string_view> names) {
  const json properties = feature.value("properties", json::object());
  for (const std::string_view name : names) {
    for (const auto& [key, value] : properties.items()) {
      const std::string text = value.is_string()                         ? value.get<std::string>()
                               : value.is_number() || value.is_boolean() ? value.dump()
                                                                         : "";
      if (comparable(key) == name && !trimmed(text).empty()) return std::string(trimmed(text));
    }
  }
  return "";
}

bool says_restricted(const json& feature, std::string_view id) {
  constexpr auto kinds =
      std::to_array<std::string_view>({"restricted", "prohibited", "danger", "r", "p", "tfr"});
  const std::string kind =
      replaced(comparable(feature_property(feature, {"kind", "typecode", "type", "class"})), "area", "");
  const bool numbered = (id.starts_with("R-") || id.starts_with("P-")) && id.size() > 2 && is_digit(id[2]);
  return std::ranges::count(kinds, kind) > 0 || (kind.empty() && numbered);
}

std::vector<geo::Position> geojson_ring(const std::filesystem::path& file, const json& ring,
                                        const std::string& id) {
  std::vector<geo::Position> boundary;
  for (const json& corner : ring) {
    const geo::Position position{corner.at(0).get<double>(), corner.at(1).get<double>()};
    if (std::abs(position.lon) > 360 || std::abs(position.lat) > 90) {
      throw InputError(
          file, fmt::format("{} has the point {}, which is not [lon, lat] in degrees. Export it in WGS 84.",
                            id, corner.dump()));
    }
    boundary.push_back({std::remainder(position.lon, 360), position.lat});
  }
  return boundary;
}

/// In feet, or as a flight level. Words such as "SFC" and "UNL" set no limit.
std::optional<double> height_property(const json& feature, std::string_view name) {
  const std::string text = upper_case(replaced(feature_property(feature, {name}), ",", ""));
  if (!text.starts_with("FL")) return parse_number(text);
  const std::optional<double> level = parse_number(trimmed(std::string_view(text).substr(2)));
  return level ? std::optional(100 * *level) : std::nullopt;
}

/// False if the geometry is not a line.
bool add_lines(const std::filesystem::path& file, const json& geometry, const ImportedLine& named,
               NavigationData& data) {
  const std::string type = geometry.is_object() ? geometry.value("type", "") : "";
  if (type != "LineString" && type != "MultiLineString") return false;
  const json& coordinates = geometry.at("coordinates");
  const std::size_t before = data.lines.size();
  for (const json& line : type == "LineString" ? json::array({coordinates}) : coordinates) {
    const std::vector<geo::Position> points = geojson_ring(file, line, named.id);
    if (points.size() < 2)
      throw InputError(file, "line " + named.id + " has fewer than two points. Remove it.");
    // GeoJSON cuts a line in two at 180°.
    const bool goes_on =
        data.lines.size() > before && distance(data.lines.back().points.back(), points.front()).nm() < 0.01;
    if (!goes_on) data.lines.push_back(named);
    data.lines.back().points.insert(data.lines.back().points.end(), points.begin() + (goes_on ? 1 : 0),
                                    points.end());
  }
  return true;
}

/// False if the geometry is not an area.
bool add_polygons(const std::filesystem::path& file, const json& geometry, ImportedArea area,
                  NavigationData& data) {
  const std::string type = geometry.is_object() ? geometry.value("type", "") : "";
  if (type != "Polygon" && type != "MultiPolygon") return false;
  const json& coordinates = geometry.at("coordinates");
  for (const json& rings : type == "Polygon" ? json::array({coordinates}) : coordinates) {
    if (rings.empty()) continue;
    area.boundary = geojson_ring(file, rings.at(0), area.id);
    area.note = rings.size() > 1 ? "Its holes are filled." : "";
    data.areas.push_back(area);
  }
  return true;
}

}  // namespace

void read_geojson_areas(const std::filesystem::path& file, const json& root, bool all_restricted,
                        NavigationData& data) {
  const json features = root.contains("features") ? root.at("features") : json::array({root});
  std::size_t number = 0;
  std::size_t other_shapes = 0;
  for (const json& feature : features) {
    ++number;
    std::string id = feature_property(feature, {"label", "name", "ident", "designator", "id", "sector"});
    if (id.empty() && feature.contains("id") && feature.at("id").is_string()) id = feature.at("id");
    if (id.empty()) id = fmt::format("{}-{}", file.stem().string(), number);
    const ImportedArea area{.id = id,
                            .restricted = all_restricted || says_restricted(feature, id),
                            .heights = {height_property(feature, "floorft").value_or(-HUGE_VAL),
                                        height_property(feature, "ceilingft").value_or(HUGE_VAL)},
                            .is_active = comparable(feature_property(feature, {"active"})) == "true"};
    const json& geometry = feature.contains("geometry") ? feature.at("geometry") : feature;
    if (!add_polygons(file, geometry, area, data) &&
        (all_restricted ||
         !add_lines(file, geometry, {id, {}, height_property(feature, "altitudeft")}, data)))
      ++other_shapes;
  }
  if (other_shapes == features.size())
    throw InputError(file, "has no polygon or line. Areas must be polygons, and en-route routes lines.");
  if (other_shapes > 0) {
    data.warnings.push_back(
        {"not_polygons", fmt::format("{}: features that are neither polygons nor lines were left out: {}.",
                                     file.filename().string(), other_shapes)});
  }
}

}  // namespace echoroute::pipeline
