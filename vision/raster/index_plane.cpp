#include "echoroute/vision/raster/index_plane.hpp"

#include <array>
#include <cstdlib>
#include <cstring>
#include <new>

#include <opencv2/core.hpp>
#include <opencv2/core/hal/intrin.hpp>
#include <sys/mman.h>

namespace echoroute::vision {
namespace {

/// Memory that costs nothing until it is written. Huge pages spare thousands of page faults, but only for a
/// plane that is too large for malloc to use again for the next picture.
template <class Value>
std::shared_ptr<Value> allocate_uninitialised(std::size_t count, Size plane) {
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  const std::size_t bytes = count * sizeof(Value);
  const std::size_t whole_pages = (bytes / huge_page + 1) * huge_page;
  const bool is_huge = static_cast<std::size_t>(plane.pixels()) >= 16 * huge_page;
  void* memory = is_huge ? std::aligned_alloc(huge_page, whole_pages) : std::malloc(bytes + 1);
  if (memory == nullptr) throw std::bad_alloc();
  if (is_huge) madvise(memory, whole_pages, MADV_HUGEPAGE);
  return {static_cast<Value*>(memory), std::free};
}

bool has_only_zeros(const std::uint8_t* tile) {
  cv::v_uint8x16 any = cv::v_load(tile);
#pragma GCC unroll 4
  for (int i = cv::v_uint8x16::nlanes; i < IndexPlane::tile_px; i += cv::v_uint8x16::nlanes)
    any |= cv::v_load(tile + i);
  return cv::v_check_all(any == cv::v_setzero_u8());
}

}  // namespace

IndexPlane::IndexPlane(Size size)
    : size_(size),
      tiles_in_row_((size.width + tile_px - 1) / tile_px),
      slots_(allocate_uninitialised<std::uint32_t>(tiles_in_row_ * size.height, size)),
      tiles_(allocate_uninitialised<std::uint8_t>((tiles_in_row_ * size.height + 1) * tile_px, size)) {
  std::memset(tiles_.get(), 0, tile_px);
}

[[gnu::flatten]] void IndexPlane::add_row(std::span<const std::uint8_t> row) {
  // In locals, since for all the compiler knows the bytes written are these very members.
  std::uint8_t* const tiles = tiles_.get();
  std::uint32_t* slot = &slots_.get()[slots_filled_];
  std::uint32_t stored = tiles_stored_;
  const auto add_tile = [&](const std::uint8_t* tile) {
    const bool blank = has_only_zeros(tile);
    if (!blank) std::memcpy(&tiles[std::size_t{stored} * tile_px], tile, tile_px);
    *slot++ = blank ? 0 : stored++;
  };
  for (; row.size() >= tile_px; row = row.subspan(tile_px)) add_tile(row.data());
  if (!row.empty()) {
    std::array<std::uint8_t, tile_px> padded{};
    std::memcpy(padded.data(), row.data(), row.size());
    add_tile(padded.data());
  }
  slots_filled_ += tiles_in_row_;
  tiles_stored_ = stored;
}

IndexPlane IndexPlane::cropped(Box box) const {
  if (box == Box::of(size_)) return *this;
  IndexPlane part(box.size());
  const int skipped = box.left % tile_px;
  std::vector<std::uint8_t> row(skipped + box.width() + tile_px);
  for (int y = box.top; y < box.bottom; ++y) {
    for (int x = 0; x < skipped + box.width(); x += tile_px)
      std::memcpy(&row[x], tile_at(box.left - skipped + x, y).data(), tile_px);
    part.add_row(std::span(row).subspan(skipped, box.width()));
  }
  return part;
}

}  // namespace echoroute::vision
