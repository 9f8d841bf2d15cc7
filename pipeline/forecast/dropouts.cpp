#include "echoroute/pipeline/forecast/dropouts.hpp"

#include <algorithm>

#include "echoroute/pipeline/forecast/grids.hpp"

namespace echoroute::pipeline {
namespace {

constexpr float rain_dbz = 20;
/// A shower smaller than this can die, or leave the picture, between two frames.
constexpr double lasting_rain_km2 = 100;
/// After this long a dry picture is believed.
constexpr std::chrono::minutes rain_lasts{30};
/// A frame with less than this share of the last one's rain is dry.
constexpr double dry_share = 0.02;

}  // namespace

double rain_km2(const Frame& frame) {
  const auto pixels = std::ranges::count_if(frame.field.values(), [](float dbz) { return dbz >= rain_dbz; });
  const double side_km = pixel_km(frame).value_or(1);
  return static_cast<double>(pixels) * side_km * side_km;
}

std::vector<bool> find_dropouts(std::span<const RainAt> frames) {
  std::vector<bool> dropouts;
  const RainAt* last_sound = nullptr;
  for (const RainAt& frame : frames) {
    dropouts.push_back(last_sound != nullptr && frame.time - last_sound->time <= rain_lasts &&
                       last_sound->km2 >= lasting_rain_km2 && frame.km2 < dry_share * last_sound->km2);
    if (!dropouts.back()) last_sound = &frame;
  }
  return dropouts;
}

}  // namespace echoroute::pipeline
