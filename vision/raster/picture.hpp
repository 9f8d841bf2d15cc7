#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>

#include "echoroute/vision/raster/index_plane.hpp"

namespace echoroute::vision {

/// A file or picture that cannot be read. The message gives the cause and the cure, but no file name.
class PictureError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Laid out as the RGBA bytes that codecs write.
struct Colour {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;
  std::uint8_t alpha = UINT8_MAX;
  friend constexpr bool operator==(Colour, Colour) = default;
};

inline constexpr Colour transparent{0, 0, 0, 0};
inline constexpr std::size_t palette_size = 256;

/// A field in a fraction of the memory: the dBZ that each palette index stands for.
struct IndexedField {
  IndexPlane indices;
  std::array<float, palette_size> dbz{};

  [[nodiscard]] Field expanded() const;
};

/// A picture, or a band of its rows, as colours or as palette indices.
struct Picture {
  Grid<Colour> colours;  ///< Empty when the indices were kept.
  IndexPlane indices;
  std::array<Colour, palette_size> palette{};
  Grid<std::uint8_t> missing;  ///< Not zero where the file says that it has no data; empty if it has no mask.
  int first_row = 0;           ///< Of the band, in the whole picture.
  bool is_band = false;
  bool lossy = false;

  [[nodiscard]] bool is_indexed() const { return colours.empty(); }
  [[nodiscard]] Size size() const { return is_indexed() ? indices.size() : box_of(colours).size(); }
  [[nodiscard]] Colour at(int x, int y) const {
    return is_indexed() ? palette[indices.at(x, y)] : colours.at(x, y);
  }
};

}  // namespace echoroute::vision
