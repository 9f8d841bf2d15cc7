#include "echoroute/vision/raster/index_set.hpp"

#include <bit>
#include <cstring>
#include <functional>
#include <utility>

#include <opencv2/core.hpp>
#include <opencv2/core/hal/intrin.hpp>

namespace echoroute::vision {
namespace {

/// `test` takes a vector of bytes, and sets all the bits of those that pass.
template <class Test>
TileBits bits_where(IndexPlane::Tile tile, const Test& test) {
  TileBits bits = 0;
#pragma GCC unroll 4
  for (int i = 0; i < IndexPlane::tile_px; i += cv::v_uint8x16::nlanes)
    bits |= static_cast<TileBits>(cv::v_signmask(test(cv::v_load(&tile[i])))) << i;
  return bits;
}

/// Adds to each count the bits that are set among the next `side`.
ECHOROUTE_VECTORISED void add_counts(std::span<const TileBits> row, int width, int side,
                                     std::span<int> counts) {
  int tile = 0;
  int before_tile = 0;
  int before_square = 0;
  for (int square = 0; square < std::ssize(counts); ++square) {
    const int end = std::min((square + 1) * side, width);
    for (; tile < end / IndexPlane::tile_px; ++tile) before_tile += std::popcount(row[tile]);
    const int before_end = before_tile + std::popcount(row[tile] & first_pixels(end % IndexPlane::tile_px));
    counts[square] += before_end - std::exchange(before_square, before_end);
  }
}

}  // namespace

TileBits bits_of(IndexPlane::Tile marks) {
  return ~bits_where(marks, [](cv::v_uint8x16 bytes) { return bytes == cv::v_setzero_u8(); });
}

void IndexSet::survey() {
  std::fill(members_.begin() + field_->indices.greatest() + 1, members_.end(), 0);
  least_ = static_cast<int>(std::ranges::find(members_, 1) - members_.begin());
  most_ = palette_size - 1;
  while (most_ >= least_ && members_[most_] == 0) --most_;
  is_range_ = !empty() && std::ranges::count(members_, 1) == most_ - least_ + 1;
}

TileBits IndexSet::find_in_tile(IndexPlane::Tile tile) const {
  if (is_range_) {
    return bits_where(tile, [least = cv::v_setall_u8(least_), most = cv::v_setall_u8(most_)](auto index) {
      return cv::v_min(cv::v_max(index, least), most) == index;
    });
  }
  std::array<std::uint8_t, IndexPlane::tile_px> marks{};
  std::ranges::transform(tile, marks.begin(), [&](std::uint8_t index) { return members_[index]; });
  return bits_of(marks);
}

[[gnu::flatten]] void IndexSet::find_in_row(int y, std::span<TileBits> bits) const {
  const IndexPlane& indices = field_->indices;
  std::memset(bits.data(), members_[0] != 0 ? UINT8_MAX : 0, bits.size_bytes());
  // A tile that does not reach the least member holds none, and a blank one is done.
  const auto reaches = [least = cv::v_setall_u8(std::clamp(least_, 1, UINT8_MAX))](cv::v_uint8x16 greatest) {
    return cv::v_max(greatest, least) == greatest;
  };
  for (int left = 0; left < indices.size().width; left += IndexPlane::strip_px) {
    for (TileBits tiles = bits_where(indices.greatest_in_strip(left, y), reaches); tiles != 0;
         tiles &= tiles - 1) {
      const int x = left + std::countr_zero(tiles) * IndexPlane::tile_px;
      bits[x / IndexPlane::tile_px] = find_in_tile(indices.tile_at(x, y));
    }
  }
}

Grid<int> IndexSet::count_in_squares(int side) const {
  const Size size = field_->indices.size();
  Grid<int> counts((size.width + side - 1) / side, (size.height + side - 1) / side);
  std::vector<TileBits> row(size.width / IndexPlane::tile_px + 1);
  for (int y = 0; y < size.height && !empty(); ++y) {
    find_in_row(y, row);
    if (std::ranges::any_of(row, std::identity())) add_counts(row, size.width, side, counts.row(y / side));
  }
  return counts;
}

}  // namespace echoroute::vision
