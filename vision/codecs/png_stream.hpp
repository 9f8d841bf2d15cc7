#pragma once

#include <string_view>

#include "echoroute/vision/codecs/inflater.hpp"
#include "echoroute/vision/codecs/raster_file.hpp"

namespace echoroute::vision {

/// What a PNG's chunks say. `data` points into the file's bytes.
struct PngChunks {
  static constexpr int grey = 0;
  static constexpr int indexed = 3;

  Size size;
  int bit_depth = 0;
  int colour_type = 0;
  bool interlaced = false;
  std::array<Colour, palette_size> palette{};
  int palette_entries = 0;
  Metadata text;
  std::vector<std::string_view> data;
};

/// Checks every chunk up to the end mark, so a cut-off file is refused however few rows are read.
[[nodiscard]] PngChunks read_png_chunks(std::string_view bytes);

/// The unfiltered rows of a PNG that is not interlaced, from the top down.
class PngRows {
 public:
  /// The rows from `top` up to `bottom`. If they run to the last, the stream's own checksum is tested too.
  PngRows(const PngChunks& chunks, int bytes_per_pixel, int top, int bottom);

  /// Valid until the next call.
  [[nodiscard]] std::span<const std::uint8_t> next();

 private:
  /// False, and back at the first row, if that row is filtered.
  [[nodiscard]] bool jump_past(int row);

  Inflater inflater_;
  std::size_t pixel_bytes_;
  int rows_to_end_;
  std::vector<std::uint8_t> row_;
  std::vector<std::uint8_t> above_;
  bool is_in_place_ = false;  ///< The last row had no filter, and so was not copied to `row_`.
};

}  // namespace echoroute::vision
