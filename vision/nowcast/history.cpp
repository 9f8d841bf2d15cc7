#include <algorithm>
#include <optional>

#include "echoroute/vision/nowcast/nowcast.hpp"

namespace echoroute::vision {
namespace {

/// Long enough for motion to stand out from noise, and short enough for a cell to keep its shape.
constexpr std::chrono::minutes best_gap{10};
/// A third frame from further back than this would outweigh the better pair.
constexpr std::chrono::minutes longest_second_gap{30};

/// The frame before `later` that is nearest to `wanted`, and at most `limit` older than `later`.
std::optional<std::size_t> nearest_before(std::span<const std::chrono::sys_seconds> times, std::size_t later,
                                          std::chrono::sys_seconds wanted, std::chrono::minutes limit) {
  std::optional<std::size_t> nearest;
  for (std::size_t i = 0; i < later; ++i) {
    if (times[later] - times[i] > limit) continue;
    if (!nearest || std::chrono::abs(times[i] - wanted) < std::chrono::abs(times[*nearest] - wanted))
      nearest = i;
  }
  return nearest;
}

}  // namespace

std::vector<std::size_t> choose_history(std::span<const std::chrono::sys_seconds> times) {
  if (times.empty()) return {};
  const std::size_t newest = times.size() - 1;
  const auto middle = nearest_before(times, newest, times[newest] - best_gap, longest_gap);
  if (!middle) return {newest};
  const auto oldest = nearest_before(times, *middle, times[newest] - 2 * best_gap, longest_second_gap);
  if (!oldest) return {*middle, newest};
  return {*oldest, *middle, newest};
}

}  // namespace echoroute::vision
