#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>

#include "echoroute/vision/raster/box.hpp"

namespace echoroute::vision {

/// Palette indices in rows. Most of a national composite is index 0, so rows are cut into tiles and those
/// of nothing else are not stored. Copies share the bytes, so fill a plane before copying it.
class IndexPlane {
 public:
  static constexpr int tile_px = 64;
  using Tile = std::span<const std::uint8_t, tile_px>;

  /// A row's tiles are listed in strips of as many as a tile has pixels.
  static constexpr int strip_px = tile_px * tile_px;

  IndexPlane() = default;
  explicit IndexPlane(Size size);

  /// Adds the next row from the top. All must be added before any is read.
  void add_row(std::span<const std::uint8_t> row);

  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] std::uint8_t greatest() const { return greatest_; }
  [[nodiscard]] std::uint8_t at(int x, int y) const { return tile_at(x, y)[x % tile_px]; }
  /// The tile that holds a pixel. The last of a row is padded with zeros.
  [[nodiscard]] Tile tile_at(int x, int y) const {
    const Strip& strip = strip_at(x, y);
    const std::size_t place = strip.places[tile_in_strip(x)];
    return Tile(&tiles_.get()[(place == 0 ? 0 : strip.stored_before + place) * tile_px], tile_px);
  }
  /// Whether that tile is all index 0.
  [[nodiscard]] bool is_blank_at(int x, int y) const { return strip_at(x, y).places[tile_in_strip(x)] == 0; }
  [[nodiscard]] std::uint8_t greatest_in_tile(int x, int y) const {
    return strip_at(x, y).greatest[tile_in_strip(x)];
  }
  /// The greatest index in each tile of the strip that holds a pixel, and zeros past the row's end.
  [[nodiscard]] Tile greatest_in_strip(int x, int y) const { return strip_at(x, y).greatest; }

  [[nodiscard]] IndexPlane cropped(Box box) const;

 private:
  struct Strip {
    std::array<std::uint8_t, tile_px> greatest;
    std::array<std::uint8_t, tile_px> places;  ///< Among its stored tiles, from 1; 0 for a blank one.
    std::uint32_t stored_before;
  };

  [[nodiscard]] static unsigned tile_in_strip(unsigned x) { return x % strip_px / tile_px; }
  [[nodiscard]] const Strip& strip_at(unsigned x, int y) const {
    return strips_.get()[strips_in_row_ * y + x / strip_px];
  }
  void add_strip(std::span<const std::uint8_t> pixels);

  Size size_;
  std::size_t strips_in_row_ = 0;
  std::shared_ptr<Strip> strips_;
  std::shared_ptr<std::uint8_t> tiles_;  ///< After one that is blank.
  std::size_t strips_filled_ = 0;
  std::uint32_t tiles_stored_ = 0;
  std::uint8_t greatest_ = 0;
};

}  // namespace echoroute::vision
