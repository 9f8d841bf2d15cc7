#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "echoroute/vision/raster/picture.hpp"

namespace echoroute::vision {

/// Bit i stands for pixel i of a tile.
using TileBits = std::uint64_t;

/// The bits of a tile's first pixels.
[[nodiscard]] constexpr TileBits first_pixels(int count) {
  return count >= IndexPlane::tile_px ? ~TileBits{0} : (TileBits{1} << count) - 1;
}

/// A bit for each byte that is not zero.
[[nodiscard]] TileBits bits_of(IndexPlane::Tile marks);

/// The pixels of a field whose dBZ passes a test, found a tile at a time. It refers to the field.
class IndexSet {
 public:
  template <class Test>
  IndexSet(const IndexedField& field, const Test& test) : field_(&field) {
    std::ranges::transform(field.dbz, members_.begin(), test);
    survey();
  }

  /// If so, no pixel passes.
  [[nodiscard]] bool empty() const { return least_ > most_; }

  [[nodiscard]] TileBits find_in_tile(IndexPlane::Tile tile) const;
  /// Those of a row, a tile at a time. Pixels past its end count as index 0.
  void find_in_row(int y, std::span<TileBits> bits) const;

  /// How many lie in each square of that side, in rows from the top left.
  [[nodiscard]] Grid<int> count_in_squares(int side) const;

 private:
  void survey();

  const IndexedField* field_;
  std::array<std::uint8_t, palette_size> members_{};
  int least_ = 0;
  int most_ = 0;
  /// The members are all the indices from least to most. Most palettes are in the order of their dBZ, and
  /// then need no table.
  bool is_range_ = false;
};

}  // namespace echoroute::vision
