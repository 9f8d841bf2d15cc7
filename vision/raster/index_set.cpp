#include "echoroute/vision/raster/index_set.hpp"

#include <bit>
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
  least_ = static_cast<int>(std::ranges::find(members_, 1) - members_.begin());
  most_ = palette_size - 1;
  while (most_ >= least_ && members_[most_] == 0) --most_;
  is_range_ = !empty() && std::ranges::count(members_, 1) == most_ - least_ + 1;
}

void IndexSet::find_in_row(int y, std::span<TileBits> bits) const {
  const IndexPlane& indices = field_->indices;
  const TileBits blank = members_[0] != 0 ? ~TileBits{0} : 0;
  const auto is_in_range = [least = cv::v_setall_u8(least_),
                            most = cv::v_setall_u8(most_)](cv::v_uint8x16 index) {
    return cv::v_min(cv::v_max(index, least), most) == index;
  };
  for (int x = 0; x < indices.size().width; x += IndexPlane::tile_px) {
    TileBits& found = bits[x / IndexPlane::tile_px];
    if (indices.is_blank_at(x, y)) {
      found = blank;
    } else if (is_range_) {
      found = bits_where(indices.tile_at(x, y), is_in_range);
    } else {
      std::array<std::uint8_t, IndexPlane::tile_px> marks{};
      std::ranges::transform(indices.tile_at(x, y), marks.begin(),
                             [&](std::uint8_t index) { return members_[index]; });
      found = bits_of(marks);
    }
  }
}

Grid<int> IndexSet::count_in_squares(int side) const {
  const Size size = field_->indices.size();
  Grid<int> counts((size.width + side - 1) / side, (size.height + side - 1) / side);
  std::vector<TileBits> row(size.width / IndexPlane::tile_px + 1);
  for (int y = 0; y < size.height; ++y) {
    find_in_row(y, row);
    if (std::ranges::any_of(row, std::identity())) add_counts(row, size.width, side, counts.row(y / side));
  }
  return counts;
}

}  // namespace echoroute::vision
