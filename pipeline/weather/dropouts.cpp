#include "echoroute/pipeline/weather/dropouts.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "echoroute/pipeline/weather/grids.hpp"
#include "echoroute/vision/raster/index_set.hpp"

namespace echoroute::pipeline {
namespace {

constexpr float rain_dbz = 20;
/// A frame with less than this share of the last one's rain is dry.
constexpr double dry_share = 0.02;
/// Rain that vanishes from one part of a picture is a fault if it is this share of all, or a whole storm.
constexpr double lost_share = 0.25;
constexpr double storm_km2 = 1000;
constexpr double drift_km_per_min = 1.5;

constexpr int most_tiles_across = 48;
constexpr char blank_tile = '.';
constexpr double wettest_tile = 'z' - 'a';

struct Wetness {
  int rain = 0;
  bool is_blank = true;
};

ECHOROUTE_VECTORISED Wetness wetness_in(const vision::Field& field, vision::Box box) {
  int rain = 0;
  int not_blank = 0;
  for (int y = box.top; y < box.bottom; ++y) {
    for (const float dbz : field.row(y).subspan(box.left, box.width())) {
      rain += dbz >= rain_dbz ? 1 : 0;
      not_blank += dbz != vision::no_echo ? 1 : 0;
    }
  }
  return {rain, not_blank == 0};
}

int tile_side(vision::Size size) { return std::max(size.width, size.height) / most_tiles_across + 1; }

template <class WetnessIn>
RainMap rain_by_tile(vision::Box whole, const std::optional<geo::Georeference>& place,
                     const WetnessIn& wetness) {
  const int side = tile_side(whole.size());
  const double side_km = pixel_km(place, whole.size()).value_or(1);
  RainMap map{.columns = (whole.width() + side - 1) / side, .tile_km = side * side_km};
  double pixels = 0;
  for (int top = 0; top < whole.height(); top += side) {
    for (int left = 0; left < whole.width(); left += side) {
      const auto [rain, is_blank] = wetness(vision::Box{left, top, left + side, top + side}.within(whole));
      map.tiles +=
          is_blank ? blank_tile : static_cast<char>('a' + std::lround(wettest_tile * rain / (side * side)));
      pixels += rain;
    }
  }
  map.km2 = pixels * side_km * side_km;
  return map;
}

/// The least time in which this much rain could die or leave the picture.
std::chrono::duration<double, std::chrono::minutes::period> time_to_clear(double area_km2) {
  constexpr double shower_km2 = 100;
  constexpr double minutes_per_km_across = 0.5;
  constexpr double longest_min = 30;
  if (area_km2 < shower_km2) return {};
  return std::chrono::minutes(1) * std::min(minutes_per_km_across * std::sqrt(area_km2), longest_min);
}

bool is_blank_around(const RainMap& map, int column, int row, int reach) {
  const int rows = static_cast<int>(map.tiles.size()) / map.columns;
  for (int y = std::max(row - reach, 0); y <= std::min(row + reach, rows - 1); ++y) {
    for (int x = std::max(column - reach, 0); x <= std::min(column + reach, map.columns - 1); ++x) {
      if (map.tiles[y * map.columns + x] != blank_tile) return false;
    }
  }
  return true;
}

/// The earlier rain that has left no echo anywhere that it could have drifted to.
double vanished_km2(const RainMap& before, const RainMap& after, std::chrono::seconds gap) {
  if (before.tiles.empty() || before.columns != after.columns || before.tiles.size() != after.tiles.size())
    return 0;
  const auto reach = static_cast<int>(std::ceil(
      drift_km_per_min * (gap / std::chrono::duration<double, std::ratio<60>>(1)) / before.tile_km));
  double km2 = 0;
  for (int i = 0; i < static_cast<int>(before.tiles.size()); ++i) {
    if (before.tiles[i] > 'a' && is_blank_around(after, i % before.columns, i / before.columns, reach))
      km2 += (before.tiles[i] - 'a') / wettest_tile * before.tile_km * before.tile_km;
  }
  return km2;
}

/// The rain lost faster than weather can lose it; zero if none was.
double lost_too_soon_km2(const RainMap& before, const RainMap& after, std::chrono::seconds gap) {
  if (gap.count() <= 0 || gap > time_to_clear(before.km2)) return 0;
  if (after.km2 < dry_share * before.km2) return before.km2;
  const double vanished = vanished_km2(before, after, gap);
  const bool is_much =
      vanished >= std::min(lost_share * before.km2, storm_km2) && gap <= time_to_clear(vanished);
  const bool is_not_elsewhere = after.km2 < before.km2 - vanished / 2;
  return is_much && is_not_elsewhere ? vanished : 0;
}

}  // namespace

double rain_km2(const Frame& frame) {
  const auto pixels = wetness_in(frame.field, box_of(frame.field)).rain;
  const double side_km = pixel_km(frame).value_or(1);
  return static_cast<double>(pixels) * side_km * side_km;
}

RainMap map_rain(const Frame& frame) {
  return rain_by_tile(box_of(frame.field), frame.place,
                      [&](vision::Box tile) { return wetness_in(frame.field, tile); });
}

RainMap map_rain(const vision::IndexedField& field, const std::optional<geo::Georeference>& place) {
  const int side = tile_side(field.indices.size());
  const auto rain = vision::IndexSet(field, [](float dbz) { return dbz >= rain_dbz; }).count_in_squares(side);
  const auto not_blank =
      vision::IndexSet(field, [](float dbz) { return dbz != vision::no_echo; }).count_in_squares(side);
  return rain_by_tile(vision::Box::of(field.indices.size()), place, [&](vision::Box tile) {
    return Wetness{rain.at(tile.left / side, tile.top / side),
                   not_blank.at(tile.left / side, tile.top / side) == 0};
  });
}

std::optional<std::string> DropoutDetector::check(Time time, const RainMap& rain) {
  const bool is_still_blank =
      lost_km2_ >= storm_km2 && rain == suspect_ && time - valid_time_ <= longest_dropout;
  if (!is_still_blank) lost_km2_ = lost_too_soon_km2(valid_, rain, time - valid_time_);
  if (lost_km2_ > 0) {
    suspect_ = rain;
    return fmt::format("it is dry where {:.0f} km2 of rain lay at {}, which looks like a fault of the feed",
                       lost_km2_, format_time(valid_time_));
  }
  if (time != valid_time_ || rain.km2 > valid_.km2) valid_ = rain;
  valid_time_ = time;
  return std::nullopt;
}

}  // namespace echoroute::pipeline
