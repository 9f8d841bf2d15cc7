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
    const auto indices = field_->indices.tile_at(x, y).subspan(x % IndexPlane::tile_px, count);
    if (is_ramp_) {
      std::uint8_t most = 0;
      for (const std::uint8_t index : indices) most = std::max(most, index);
      greatest = std::max(greatest, field_->dbz[most]);
    } else {
      for (const std::uint8_t index : indices) greatest = std::max(greatest, field_->dbz[index]);
    }
  }
  return greatest;
}

}  // namespace echoroute::vision
