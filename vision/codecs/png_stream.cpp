#include "echoroute/vision/codecs/png_stream.hpp"

#include <tuple>

#include <isa-l/crc.h>

#include "echoroute/vision/codecs/formats.hpp"

namespace echoroute::vision {
namespace {

void read_png_header(std::string_view body, PngChunks& png) {
  constexpr std::size_t header_bytes = 13;
  if (body.size() != header_bytes) throw damaged("PNG", "its header has the wrong length");
  const auto side = [&](std::size_t offset) {
    return static_cast<int>(std::min<std::uint64_t>(big_endian(body, offset, 4), INT32_MAX));
  };
  png.size = {side(0), side(4)};
  png.bit_depth = unsigned_bytes(body)[8];
  png.colour_type = unsigned_bytes(body)[9];
  png.interlaced = body[12] != 0;
}

void read_png_chunk(std::string_view type, std::string_view body, PngChunks& png) {
  const std::uint8_t* bytes = unsigned_bytes(body);
  if (type == "IHDR") read_png_header(body, png);
  if (type == "eXIf") refuse_turned(body);
  if (type == "IDAT") png.data.push_back(body);
  if (type == "PLTE") {
    png.palette_entries = static_cast<int>(std::min(body.size() / 3, palette_size));
    for (int i = 0; i < png.palette_entries; ++i)
      png.palette[i] = {bytes[3 * i], bytes[3 * i + 1], bytes[3 * i + 2]};
  }
  if (type == "tRNS" && png.colour_type == PngChunks::indexed) {
    for (std::size_t i = 0; i < std::min(body.size(), palette_size); ++i) png.palette[i].alpha = bytes[i];
  }
  if (const std::size_t key_end = body.find('\0'); type == "tEXt" && key_end != std::string_view::npos) {
    png.text.emplace(body.substr(0, key_end), body.substr(key_end + 1));
  }
  if (type == "acTL" && big_endian(body, 0, 4) > 1) {
    throw PictureError("is an animated PNG, which is not read. Save its frames as files, or as a GIF.");
  }
}

enum class PngFilter { none, sub, up, average, paeth };

int paeth(int left, int above, int corner) {
  const int to_left = std::abs(above - corner);
  const int to_above = std::abs(left - corner);
  const int to_corner = std::abs(left + above - 2 * corner);
  if (to_left <= to_above && to_left <= to_corner) return left;
  return to_above <= to_corner ? above : corner;
}

void unfilter(int filter, std::span<std::uint8_t> row, std::span<const std::uint8_t> above,
              std::size_t step) {
  const auto add = [&](auto predict) {
    for (std::size_t i = 0; i < step; ++i) row[i] += predict(0, above[i], 0);
    for (std::size_t i = step; i < row.size(); ++i)
      row[i] += predict(row[i - step], above[i], above[i - step]);
  };
  switch (static_cast<PngFilter>(filter)) {
    case PngFilter::none:
      return;
    case PngFilter::sub:
      return add([](int left, int, int) { return left; });
    case PngFilter::up:
      return add([](int, int up, int) { return up; });
    case PngFilter::average:
      return add([](int left, int up, int) { return (left + up) / 2; });
    case PngFilter::paeth:
      return add([](int left, int up, int corner) { return paeth(left, up, corner); });
    default:
      throw damaged("PNG", "a row has an unknown filter");
  }
}

}  // namespace

PngChunks read_png_chunks(std::string_view bytes) {
  constexpr std::size_t signature_bytes = 8;
  constexpr std::size_t framing_bytes = 12;  // Length, type and checksum.
  PngChunks png;
  for (std::size_t offset = signature_bytes; offset + framing_bytes <= bytes.size();) {
    const std::size_t length = big_endian(bytes, offset, 4);
    if (length > bytes.size() - offset - framing_bytes) break;
    const std::string_view chunk = bytes.substr(offset + 4, length + 4);
    if (crc32_gzip_refl(0, unsigned_bytes(chunk), chunk.size()) !=
        big_endian(bytes, offset + 8 + length, 4)) {
      throw damaged("PNG", "a checksum is wrong");
    }
    if (chunk.starts_with("IEND")) return png;
    read_png_chunk(chunk.substr(0, 4), chunk.substr(4), png);
    offset += length + framing_bytes;
  }
  throw damaged("PNG", "it ends early");
}

PngRows::PngRows(const PngChunks& chunks, int bytes_per_pixel, int top, int bottom)
    : inflater_(chunks.data, bottom == chunks.size.height),
      pixel_bytes_(bytes_per_pixel),
      rows_to_end_(chunks.size.height),
      row_(pixel_bytes_ * chunks.size.width),
      above_(row_.size()) {
  // Skimming pays only where there is much to pass over.
  constexpr std::size_t least_bytes_to_jump = 512 << 10;
  const bool is_far = bottom < chunks.size.height &&
                      inflater_.stream_bytes() * top / chunks.size.height >= least_bytes_to_jump;
  if (is_far && jump_past(top - 1)) return;
  for (int y = 0; y < top; ++y) std::ignore = next();
}

bool PngRows::jump_past(int row) {
  inflater_.seek(row * (row_.size() + 1));
  is_in_place_ = static_cast<PngFilter>(inflater_.read(row_.size() + 1).front()) == PngFilter::none;
  if (is_in_place_) {
    rows_to_end_ -= row + 1;
  } else {
    inflater_.seek(0);
  }
  return is_in_place_;
}

std::span<const std::uint8_t> PngRows::next() {
  const auto stored = inflater_.read(row_.size() + 1);
  const bool was_in_place = is_in_place_;
  is_in_place_ = static_cast<PngFilter>(stored.front()) == PngFilter::none && rows_to_end_ > 1;
  --rows_to_end_;
  if (is_in_place_) return stored.subspan(1);

  std::swap(row_, above_);
  std::ranges::copy(stored.subspan(1), row_.begin());
  unfilter(stored.front(), row_, {was_in_place ? stored.data() - row_.size() : above_.data(), row_.size()},
           pixel_bytes_);
  if (rows_to_end_ == 0) inflater_.finish();
  return row_;
}

}  // namespace echoroute::vision
