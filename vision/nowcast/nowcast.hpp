#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "echoroute/vision/field.hpp"

namespace echoroute::vision {

struct TimedField {
  std::chrono::sys_seconds time;
  Field field;
};

/// How the echo moves at each pixel, in pixels a minute, right and down.
struct Motion {
  Grid<float> right;
  Grid<float> down;
};

struct NowcastSettings {
  int members = 20;
  std::uint64_t seed = 1;
  double pixel_km = 1;
};

/// A forecast from frames on one grid, oldest first. Fields are made on request, so that no caller holds
/// the whole ensemble. What drifts in from outside the grid, or from a part not observed, is not observed.
/// At a lead of zero every field is the newest frame. Safe to use from many threads.
class Nowcast {
 public:
  Nowcast(std::span<const TimedField> frames, const NowcastSettings& settings);

  [[nodiscard]] const Motion& motion() const;
  /// Empty when motion was found; otherwise why the forecast is persistence.
  [[nodiscard]] const std::string& persistence_reason() const;
  [[nodiscard]] int members() const;

  /// The single best forecast.
  [[nodiscard]] Field best(std::chrono::seconds lead) const;
  /// One member's fields at rising leads: one consistent story. Members are equally likely.
  [[nodiscard]] std::vector<Field> member(int index, std::span<const std::chrono::seconds> leads) const;
};

}  // namespace echoroute::vision
