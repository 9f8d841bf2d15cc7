#include "echoroute/pipeline/weather/rain_map.hpp"

#include <functional>

#include "echoroute/pipeline/base/digest.hpp"
#include "echoroute/pipeline/weather/grids.hpp"
#include "echoroute/vision/raster/index_set.hpp"

namespace echoroute::pipeline {
namespace {

/// `count_from(dbz, side)` gives each square's pixels of that much or more, and for NaN those not observed.
template <class Count>
RainMap rain_by_cell(vision::Size size, const geo::Georeference& place, float dry_dbz,
                     const Count& count_from) {
  constexpr double usual_cell_km = 6;
  constexpr float rain_dbz = 20;
  const double side_km = pixel_km(place, size).value_or(1);
  const int side = std::clamp(static_cast<int>(std::lround(usual_cell_km / side_km)), 1, 1000);
  const vision::Grid<int> unobserved = count_from(vision::not_observed, side);
  const vision::Grid<int> echo = count_from(std::nextafter(dry_dbz, HUGE_VALF), side);
  const vision::Grid<int> rain = count_from(rain_dbz, side);
  // So that a storm which grows where it stands is not taken for a repeat.
  const std::array heavier{count_from(30, side), count_from(40, side), count_from(50, side)};

  RainMap map{{rain.width(), rain.height()}, place.coarser(side), side, side * side_km};
  Digest digest;
  for (int i = 0; i < std::ssize(rain.values()); ++i) {
    if (unobserved.values()[i] > 0) map.cells.values()[i] = RainMap::unobserved;
    if (echo.values()[i] == 0) continue;
    const double share = static_cast<double>(rain.values()[i]) / (side * side);
    map.cells.values()[i] = RainMap::echo + std::lround(share * (RainMap::all_rain - RainMap::echo));
    map.rain_km2 += rain.values()[i] * side_km * side_km;
    const std::array counts{i,
                            echo.values()[i],
                            rain.values()[i],
                            heavier[0].values()[i],
                            heavier[1].values()[i],
                            heavier[2].values()[i]};
    digest.add({reinterpret_cast<const char*>(counts.data()), sizeof counts});
  }
  map.digest = digest.value();
  return map;
}

bool counts_from(float level, float dbz) {
  return vision::is_observed(level) ? dbz >= level : !vision::is_observed(dbz);
}

ECHOROUTE_VECTORISED void add_row_counts(float level, std::span<const float> row, std::span<int> counts) {
  for (std::size_t x = 0; x < row.size(); ++x) counts[x] += counts_from(level, row[x]) ? 1 : 0;
}

}  // namespace

float floor_dbz(const vision::Field& field) {
  constexpr float most_dbz = 5;
  float least = most_dbz;
  for (const float dbz : field.values()) {
    if (dbz == vision::no_echo) return dbz;
    least = dbz < least ? dbz : least;
  }
  return least;
}

geo::Georeference nominal_place(double pixel_km) {
  constexpr double km_per_deg = 111.2;
  return geo::Georeference::degrees({0, 10}, pixel_km / km_per_deg, pixel_km / km_per_deg);
}

RainMap map_rain(const Frame& frame) { return map_rain(frame.field, frame.place.value_or(nominal_place(1))); }

RainMap map_rain(const vision::Field& field, const geo::Georeference& place) {
  return rain_by_cell(box_of(field).size(), place, floor_dbz(field), [&](float level, int side) {
    vision::Grid<int> counts((field.width() + side - 1) / side, (field.height() + side - 1) / side);
    for (int top = 0; top < field.height(); top += side) {
      std::vector<int> columns(field.width());
      for (int y = top; y < std::min(top + side, field.height()); ++y)
        add_row_counts(level, field.row(y), columns);
      for (int x = 0; x < field.width(); ++x) counts.at(x / side, top / side) += columns[x];
    }
    return counts;
  });
}

RainMap map_rain(const vision::IndexedField& field, const geo::Georeference& place) {
  return rain_by_cell(field.indices.size(), place, vision::no_echo, [&](float level, int side) {
    return vision::IndexSet(field, std::bind_front(counts_from, level)).count_in_squares(side);
  });
}

}  // namespace echoroute::pipeline
