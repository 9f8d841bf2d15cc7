#pragma once

#include <optional>
#include <span>
#include <string>

#include "echoroute/pipeline/weather/radar_memory.hpp"
#include "echoroute/pipeline/weather/rain_map.hpp"

namespace echoroute::pipeline {

/// An outage in which no echo is seen is believed to be dry weather after this long.
inline constexpr std::chrono::hours longest_outage{6};

/// Older radar is stale, unless the user says otherwise.
inline constexpr std::chrono::minutes usual_max_age{20};

struct FrameVerdict {
  /// Set when the frame repeats a rainy picture, as a stalled feed does: the time of its first appearance.
  std::optional<Time> first_seen;
  std::optional<Time> outage_since;
  vision::Grid<std::uint8_t> blind;  ///< Not zero for each cell in an outage; empty if there is none.
  bool is_blank = false;             ///< There is an outage, and no echo anywhere.

  [[nodiscard]] bool is_usable() const { return !first_seen && !is_blank; }
  /// A clause about the frame; empty if nothing is wrong with it.
  [[nodiscard]] std::string describe() const;
  /// Whether any of the places lies in the outage.
  [[nodiscard]] bool hides_any(std::span<const geo::Position> places, const RainMap& rain) const;
};

/// Tells the faults of a feed from weather: a storm neither stands perfectly still nor vanishes in minutes.
///
/// An outage begins where a disc that now has no echo held more rain than could have died or drifted out of
/// it. It hides all that is nearer to the lost rain than any echo is, up to a radar's range.
class FrameJudge {
 public:
  /// Frames that the memory has seen already may be given again.
  explicit FrameJudge(RadarMemory memory = {}) : memory_(std::move(memory)) {}

  /// Takes frames in rising time, one for each time.
  [[nodiscard]] FrameVerdict judge(Time time, const RainMap& rain);

  [[nodiscard]] const RadarMemory& memory() const { return memory_; }

 private:
  void look_for_outage(Time time, const RainMap& rain);
  void follow_outages(Time time, const RainMap& rain, FrameVerdict& verdict);

  RadarMemory memory_;
};

}  // namespace echoroute::pipeline
