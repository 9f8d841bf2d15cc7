#include "echoroute/vision/codecs/gzip.hpp"

#include <algorithm>
#include <memory>

#include <fmt/core.h>
#include <isa-l/igzip_lib.h>

#include "echoroute/vision/codecs/formats.hpp"

namespace echoroute::vision {

std::string gunzipped(std::string_view bytes) {
  // The last four bytes give the inflated length, least significant first.
  std::string length(bytes.substr(bytes.size() - std::min<std::size_t>(bytes.size(), 4)));
  std::ranges::reverse(length);
  const std::uint64_t size = big_endian(length, 0, length.size());
  if (size > bytes.size() * greatest_deflate_ratio) throw damaged("gzip", "it ends early");
  if (size > max_file_bytes) {
    throw PictureError(
        fmt::format("is cut off, or unzips to more than the limit of {} MiB. Fetch it again, or crop it.",
                    max_file_bytes >> 20));
  }

  // A byte more, to notice a stream that goes on.
  std::string inflated(size + 1, '\0');
  const auto state = std::make_unique<inflate_state>();
  isal_inflate_init(state.get());
  state->crc_flag = ISAL_GZIP;
  // ISA-L only reads its input, but does not declare it const.
  state->next_in = const_cast<std::uint8_t*>(unsigned_bytes(bytes));
  state->avail_in = bytes.size();
  state->next_out = reinterpret_cast<std::uint8_t*>(inflated.data());
  state->avail_out = inflated.size();
  if (isal_inflate(state.get()) != ISAL_DECOMP_OK) throw damaged("gzip", "its compressed data is corrupt");
  if (state->avail_out == 0) throw damaged("gzip", "it holds more data than it declares");
  if (state->avail_out > 1 || state->block_state != ISAL_BLOCK_FINISH) throw damaged("gzip", "it ends early");
  inflated.pop_back();
  return inflated;
}

}  // namespace echoroute::vision
