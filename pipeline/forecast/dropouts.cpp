#include "echoroute/pipeline/forecast/dropouts.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "echoroute/pipeline/forecast/grids.hpp"

namespace echoroute::pipeline {
namespace {

constexpr float rain_dbz = 20;
/// A frame with less than this share of the last one's rain is dry.
constexpr double dry_share = 0.02;

/// The least time in which this much rain could die or leave the picture.
std::chrono::duration<double, std::chrono::minutes::period> time_to_clear(double area_km2) {
  constexpr double shower_km2 = 100;
  constexpr double minutes_per_km_across = 0.5;
  constexpr double longest_min = 30;
  if (area_km2 < shower_km2) return {};
  return std::chrono::minutes(1) * std::min(minutes_per_km_across * std::sqrt(area_km2), longest_min);
}

}  // namespace

double rain_km2(const Frame& frame) {
  const auto pixels = std::ranges::count_if(frame.field.values(), [](float dbz) { return dbz >= rain_dbz; });
  const double side_km = pixel_km(frame).value_or(1);
  return static_cast<double>(pixels) * side_km * side_km;
}

std::optional<std::string> DropoutWatch::doubt(Time time, double frame_rain_km2) {
  const bool too_soon = time > last_sound_ && time - last_sound_ <= time_to_clear(last_rain_km2_);
  if (too_soon && frame_rain_km2 < dry_share * last_rain_km2_) {
    return fmt::format("it is dry just after {:.0f} km2 of rain at {}, which looks like a fault of the feed",
                       last_rain_km2_, format_time(last_sound_));
  }
  last_rain_km2_ = time == last_sound_ ? std::max(last_rain_km2_, frame_rain_km2) : frame_rain_km2;
  last_sound_ = time;
  return std::nullopt;
}

}  // namespace echoroute::pipeline
