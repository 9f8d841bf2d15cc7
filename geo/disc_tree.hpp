#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

#include "echoroute/geo/segment.hpp"

namespace echoroute::geo {

[[nodiscard]] Box box_round(std::span<const Box> boxes);

/// A bounding volume hierarchy of discs round a list of boxes, of which neighbours should lie together. Each
/// node has eight children, which are tested at once with vector instructions.
class DiscTree {
 public:
  static constexpr int fan_out = 8;

  /// The children of a node. One that is missing has a hugely negative radius.
  struct Discs {
    std::array<float, fan_out> x{};
    std::array<float, fan_out> y{};
    std::array<float, fan_out> radius{};
  };

  /// The boxes from `first` up to `end`.
  struct Range {
    std::size_t first = 0;
    std::size_t end = SIZE_MAX;
  };

  DiscTree() = default;
  /// Throws std::bad_alloc for over 8^8 boxes.
  explicit DiscTree(std::vector<Box> boxes);

  /// Offers `found` the index of each box under discs that `choose` accepts, until it returns true. `choose`
  /// takes a node's discs and gives a bit for each. It is inlined, to be compiled for its caller's processor.
  template <class Choose, class Found>
  [[nodiscard, gnu::always_inline, gnu::flatten]] bool search(const Choose& choose, const Found& found,
                                                              Range range) const {
    range.end = std::min(range.end, size_);
    if (range.first >= range.end) return false;
    // From the lowest node that holds all the range. A byte for each level holds the children still to visit.
    std::size_t level = std::bit_width((range.first ^ (range.end - 1)) | 1U) - 1;
    level /= bits_a_level;
    std::size_t first_box = range.first;
    std::uint64_t waiting = std::uint64_t{choose(levels_[level][first_box >> bits_a_level * (level + 1)])}
                            << fan_out * level;
    while (waiting != 0) {
      const unsigned next = std::countr_zero(waiting);
      waiting &= waiting - 1;
      level = next / fan_out;
      const std::size_t child = (first_box >> bits_a_level * (level + 1)) * fan_out + next % fan_out;
      first_box = child << bits_a_level * level;
      if ((child + 1) << bits_a_level * level <= range.first || first_box >= range.end) continue;
      if (level > 0) {
        waiting |= std::uint64_t{choose(levels_[level - 1][child])} << fan_out * (level - 1);
      } else if (found(child)) {
        return true;
      }
    }
    return false;
  }

  /// A bit for each child whose measure is not negative.
  template <class Measure>
  [[nodiscard]] static unsigned bits_where(const Measure& measure) {
    std::array<float, fan_out> measures{};
    for (int i = 0; i < fan_out; ++i) measures[i] = measure(i);
    unsigned signs = 0;
#ifdef __SSE__
    // Compilers do not find this instruction by themselves, and a search waits on it at every node.
    for (int i = 0; i < fan_out; i += 4) signs |= _mm_movemask_ps(_mm_loadu_ps(&measures[i])) << i;
#else
    for (int i = 0; i < fan_out; ++i) signs |= static_cast<unsigned>(std::signbit(measures[i])) << i;
#endif
    return signs ^ 0xffU;
  }

  /// A bit for each disc that comes within reach of a point.
  [[nodiscard]] static unsigned discs_near(const Discs& discs, Point point, double reach) {
    return bits_where([&, x = static_cast<float>(point.x), y = static_cast<float>(point.y),
                       far = static_cast<float>(reach)](int i) {
      const float most = discs.radius[i] + far;
      return most * std::abs(most) - (discs.x[i] - x) * (discs.x[i] - x) -
             (discs.y[i] - y) * (discs.y[i] - y);
    });
  }

 private:
  static constexpr std::size_t bits_a_level = 3;

  std::size_t size_ = 0;
  std::vector<std::vector<Discs>> levels_;  ///< From the boxes' own up.
};

}  // namespace echoroute::geo
