#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>

#include "echoroute/vision/box.hpp"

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

/// Palette indices in rows. Copies and crops share the bytes.
class IndexPlane {
 public:
  IndexPlane() = default;
  /// The bytes are left unset: clearing a national composite takes longer than inflating it.
  explicit IndexPlane(Size size);

  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] std::span<std::uint8_t> row(int y) const {
    return {bytes_.get() + stride_ * y, static_cast<std::size_t>(size_.width)};
  }
  [[nodiscard]] IndexPlane cropped(Box box) const;
  /// Has the kernel clear the pages of a new plane, from the last, while another thread fills the first.
  void prepare_pages() const;

 private:
  std::shared_ptr<std::uint8_t> bytes_;
  std::size_t stride_ = 0;
  Size size_;
};

/// A field in a quarter of the memory: the dBZ that each palette index stands for.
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
  int first_row = 0;  ///< Of the band, in the whole picture.
  bool is_band = false;
  bool lossy = false;

  [[nodiscard]] bool is_indexed() const { return colours.empty(); }
  [[nodiscard]] Size size() const { return is_indexed() ? indices.size() : box_of(colours).size(); }
  [[nodiscard]] Colour at(int x, int y) const {
    return is_indexed() ? palette[indices.row(y)[x]] : colours.at(x, y);
  }
};

}  // namespace echoroute::vision
