#include "echoroute/vision/raster/index_set.hpp"

#include <bit>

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

TileBits IndexSet::in_tile(IndexPlane::Tile tile) const {
  if (is_ramp_) {
    return bits_where(tile,
                      [least = cv::v_setall_u8(least_), most = cv::v_setall_u8(most_)](cv::v_uint8x16 index) {
                        return cv::v_min(cv::v_max(index, least), most) == index;
                      });
  }
  std::array<std::uint8_t, IndexPlane::tile_px> marks{};
  std::ranges::transform(tile, marks.begin(), [&](std::uint8_t index) { return members_[index]; });
  return bits_of(marks);
}

ECHOROUTE_VECTORISED int IndexSet::count_in(Box box) const {
  int count = 0;
  for (int x = box.left - box.left % IndexPlane::tile_px; x < box.right; x += IndexPlane::tile_px) {
    const TileBits inside = first_pixels(box.right - x) & ~first_pixels(std::max(box.left - x, 0));
    for (int y = box.top; y < box.bottom; ++y) count += std::popcount(in_tile_at(x, y) & inside);
  }
  return count;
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
