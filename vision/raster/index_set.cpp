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

/// It looks at the whole tile, which is quicker than to find where a run of any length ends.
std::uint8_t greatest_index(IndexPlane::Tile tile, int first, int count) {
  cv::v_uint8x16 place(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  place = cv::v_sub_wrap(place, cv::v_setall_u8(first));
  cv::v_uint8x16 greatest = cv::v_setzero_u8();
#pragma GCC unroll 4
  for (int i = 0; i < IndexPlane::tile_px; i += cv::v_uint8x16::nlanes) {
    greatest = cv::v_max(greatest, cv::v_load(&tile[i]) & (place < cv::v_setall_u8(count)));
    place = cv::v_add_wrap(place, cv::v_setall_u8(cv::v_uint8x16::nlanes));
  }
  return cv::v_reduce_max(greatest);
}

}  // namespace

TileBits bits_of(IndexPlane::Tile marks) {
  return ~bits_where(marks, [](cv::v_uint8x16 bytes) { return bytes == cv::v_setzero_u8(); });
}

void IndexSet::survey() {
  least_ = static_cast<int>(std::ranges::find(members_, 1) - members_.begin());
  most_ = palette_size - 1;
  while (most_ >= least_ && members_[most_] == 0) --most_;
  is_ramp_ = !empty();
  for (int index = least_; index < most_; ++index)
    is_ramp_ = is_ramp_ && members_[index] != 0 && field_->dbz[index] <= field_->dbz[index + 1];
}

void IndexSet::find_in_row(int y, std::span<TileBits> bits) const {
  const IndexPlane& indices = field_->indices;
  const TileBits blank = members_[0] != 0 ? ~TileBits{0} : 0;
  const auto is_on_ramp = [least = cv::v_setall_u8(least_),
                           most = cv::v_setall_u8(most_)](cv::v_uint8x16 index) {
    return cv::v_min(cv::v_max(index, least), most) == index;
  };
  for (int x = 0; x < indices.size().width; x += IndexPlane::tile_px) {
    TileBits& found = bits[x / IndexPlane::tile_px];
    if (indices.is_blank_at(x, y)) {
      found = blank;
    } else if (is_ramp_) {
      found = bits_where(indices.tile_at(x, y), is_on_ramp);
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

float IndexSet::greatest_in_run(int y, int left, int right) const {
  float greatest = no_echo;
  for (int x = left, count = 0; x < right; x += count) {
    count = std::min(IndexPlane::tile_px - x % IndexPlane::tile_px, right - x);
    const IndexPlane::Tile tile = field_->indices.tile_at(x, y);
    const int first = x % IndexPlane::tile_px;
    if (is_ramp_) {
      greatest = std::max(greatest, field_->dbz[greatest_index(tile, first, count)]);
    } else {
      for (const std::uint8_t index : tile.subspan(first, count))
        greatest = std::max(greatest, field_->dbz[index]);
    }
  }
  return greatest;
}

}  // namespace echoroute::vision
