#include "echoroute/vision/codecs/png_writer.hpp"

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <string_view>
#include <vector>

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

namespace echoroute::vision {
namespace {

std::string four_bytes(std::size_t value) {
  std::string bytes;
  for (const unsigned shift : {24, 16, 8, 0}) bytes += static_cast<char>(value >> shift);
  return bytes;
}

std::string png_chunk(std::string_view type, std::string_view body) {
  const std::string chunk = std::string(type).append(body);
  return four_bytes(body.size()) + chunk +
         four_bytes(crc32_gzip_refl(0, reinterpret_cast<const std::uint8_t*>(chunk.data()), chunk.size()));
}

std::string deflated(std::span<std::uint8_t> bytes) {
  constexpr std::size_t room_for_headers = 1024;
  const std::size_t room = bytes.size() + bytes.size() / 8 + room_for_headers;
  // Not cleared, since little of it is used and memory costs nothing until it is touched.
  const std::unique_ptr<void, void (*)(void*)> packed(std::malloc(room), std::free);
  if (!packed) throw std::bad_alloc();
  std::vector<std::uint8_t> tables(ISAL_DEF_LVL1_DEFAULT);
  const auto stream = std::make_unique<isal_zstream>();
  isal_deflate_stateless_init(stream.get());
  stream->level = 1;
  stream->level_buf = tables.data();
  stream->level_buf_size = tables.size();
  stream->gzip_flag = IGZIP_ZLIB;
  stream->next_in = bytes.data();
  stream->avail_in = bytes.size();
  stream->next_out = static_cast<std::uint8_t*>(packed.get());
  stream->avail_out = room;
  if (isal_deflate_stateless(stream.get()) != COMP_OK) throw PictureError("cannot be drawn as a PNG.");
  return {static_cast<const char*>(packed.get()), stream->total_out};
}

}  // namespace

// Not by libpng, whose quickest setting takes five times as long over a map.
std::string encode_png(std::span<const std::uint8_t> bytes, Size size) {
  constexpr char bit_depth = 8;
  const std::size_t row_bytes = bytes.size() / size.height;
  const char colour_type = row_bytes == 3U * size.width ? 2 : 6;
  // Each row follows a zero, for no filter.
  std::vector<std::uint8_t> rows(bytes.size() + size.height);
  for (int y = 0; y < size.height; ++y)
    std::copy_n(&bytes[y * row_bytes], row_bytes, &rows[y * (row_bytes + 1) + 1]);
  const std::string header =
      four_bytes(size.width) + four_bytes(size.height) + std::string{bit_depth, colour_type, 0, 0, 0};
  return "\x89PNG\r\n\x1A\n" + png_chunk("IHDR", header) + png_chunk("IDAT", deflated(rows)) +
         png_chunk("IEND", "");
}

std::string encode_png(const Grid<Colour>& colours) {
  return encode_png(
      {reinterpret_cast<const std::uint8_t*>(colours.values().data()), colours.values().size_bytes()},
      box_of(colours).size());
}

}  // namespace echoroute::vision
