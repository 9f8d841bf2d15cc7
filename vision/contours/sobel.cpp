#include "echoroute/vision/contours/sobel.hpp"

#include <bit>

#include <tbb/parallel_for.h>

#include "echoroute/vision/raster/index_set.hpp"

namespace echoroute::vision {
namespace {

constexpr int tile_px = IndexPlane::tile_px;

/// Adds the turns among the corners between two rows of a mask, a tile's worth of corners at a time.
void add_turns(std::span<const TileBits> above, std::span<const TileBits> below, int y,
               std::vector<Turn>& turns) {
  const auto left_pixels = [](std::span<const TileBits> row, std::size_t tile) {
    return row[tile] << 1U | (tile > 0 ? row[tile - 1] >> (tile_px - 1U) : 0);
  };
  for (std::size_t tile = 0; tile < above.size(); ++tile) {
    const TileBits a = left_pixels(above, tile);
    const TileBits b = above[tile];
    const TileBits c = left_pixels(below, tile);
    const TileBits d = below[tile];
    // A gradient is zero only where both of its differences are.
    const TileBits has_gx = (d ^ c) | (b ^ a);
    const TileBits has_gy = (d ^ b) | (c ^ a);
    for (TileBits oblique = has_gx & has_gy; oblique != 0; oblique &= oblique - 1) {
      const int i = std::countr_zero(oblique);
      const auto at = [i](TileBits bits) { return static_cast<int>(bits >> i & 1U); };
      turns.push_back({static_cast<int>(tile) * tile_px + i, y,
                       static_cast<std::int8_t>(3 * (at(d) - at(c)) + (at(b) - at(a))),
                       static_cast<std::int8_t>(3 * (at(d) - at(b)) + (at(c) - at(a)))});
    }
  }
}

/// `mask(y, bits)` writes the bits of a row.
template <class Mask>
std::vector<Turn> turns_in_rows(Size size, int top, int bottom, const Mask& mask) {
  std::vector<Turn> turns;
  // With room for the corner after the last pixel.
  std::vector<TileBits> above(size.width / tile_px + 1);
  std::vector<TileBits> below(above.size());
  for (int y = top - 1; y < bottom; ++y) {
    std::swap(above, below);
    if (y >= 0 && y < size.height) {
      mask(y, std::span(below));
    } else {
      std::ranges::fill(below, 0);
    }
    below.back() &= first_pixels(size.width % tile_px);
    // No outline turns between two rows that are the same, as most are in clear air.
    if (y >= top && above != below) add_turns(above, below, y, turns);
  }
  return turns;
}

template <class Mask>
std::vector<Turn> turns_of(Size size, const Mask& mask) {
  constexpr int band_rows = 256;
  std::vector<std::vector<Turn>> bands(size.height / band_rows + 1);
  tbb::parallel_for(0, static_cast<int>(bands.size()), [&](int band) {
    bands[band] =
        turns_in_rows(size, band * band_rows, std::min((band + 1) * band_rows, size.height + 1), mask);
  });
  std::size_t count = 0;
  for (const auto& band : bands) count += band.size();
  std::vector<Turn> turns;
  turns.reserve(count);
  for (const auto& band : bands) turns.insert(turns.end(), band.begin(), band.end());
  return turns;
}

/// The values that reach a level, or with a level of NaN those that are NaN.
ECHOROUTE_VECTORISED TileBits mark_dbz(const float* values, int count, float level_dbz) {
  std::array<std::uint8_t, tile_px> marks{};
  if (is_observed(level_dbz)) {
    for (int i = 0; i < count; ++i) marks[i] = static_cast<std::uint8_t>(values[i] >= level_dbz);
  } else {
    for (int i = 0; i < count; ++i) marks[i] = static_cast<std::uint8_t>(!is_observed(values[i]));
  }
  return bits_of(marks);
}

std::vector<Turn> turns_where(const Field& field, float level_dbz) {
  return turns_of(box_of(field).size(), [&](int y, std::span<TileBits> bits) {
    for (int x = 0; x < field.width(); x += tile_px)
      bits[x / tile_px] = mark_dbz(&field.at(x, y), std::min(tile_px, field.width() - x), level_dbz);
  });
}

}  // namespace

std::vector<Turn> turns_at_level(const Field& field, float level_dbz) {
  return is_observed(level_dbz) ? turns_where(field, level_dbz) : std::vector<Turn>{};
}

std::vector<Turn> turns_of_unobserved(const Field& field) { return turns_where(field, not_observed); }

std::vector<Turn> turns_at_level(const IndexedField& field, float level_dbz) {
  const IndexSet reaching(field, [=](float dbz) { return dbz >= level_dbz; });
  if (reaching.empty()) return {};
  return turns_of(field.indices.size(),
                  [&](int y, std::span<TileBits> bits) { reaching.find_in_row(y, bits); });
}

}  // namespace echoroute::vision
