// Any bytes inflate as zlib inflates them, or both refuse them.

#include "echoroute/vision/codecs/inflater.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>

#include <zlib.h>

#include "echoroute/vision/raster/picture.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  // With a header, and no checksum, so that changed bytes can still be a stream.
  std::string stream = "\x78\x9c" + std::string(data, data + size);
  std::vector<std::uint8_t> expected(400'000);
  z_stream state{.next_in = reinterpret_cast<Bytef*>(stream.data()),
                 .avail_in = static_cast<uInt>(stream.size()),
                 .next_out = expected.data(),
                 .avail_out = static_cast<uInt>(expected.size())};
  inflateInit(&state);
  // zlib gives the start of a stored block that is cut off; we refuse all of it.
  const bool is_cut_off = inflate(&state, Z_NO_FLUSH) == Z_OK && state.avail_out > 0;
  inflateEnd(&state);

  const std::size_t part = 1 + size % 300;
  std::size_t done = 0;
  try {
    echoroute::vision::Inflater inflater(std::array{std::string_view(stream)}, false);
    for (; done + part <= expected.size(); done += part) {
      const auto bytes = inflater.read(part);
      if (done + part > state.total_out ||
          !std::ranges::equal(bytes, std::span(expected).subspan(done, part)))
        std::abort();
    }
  } catch (const echoroute::vision::PictureError&) {
    if (!is_cut_off && done + part <= state.total_out) std::abort();
  }
  // Seeking does not look at the distances that it skims, so it may pass where zlib stops.
  try {
    const std::size_t position = state.total_out / 3 * 2;
    echoroute::vision::Inflater inflater(std::array{std::string_view(stream)}, false);
    inflater.seek(position);
    const std::size_t rest = state.total_out - position;
    if (!std::ranges::equal(inflater.read(rest), std::span(expected).subspan(position, rest))) std::abort();
    inflater.seek(expected.size());
  } catch (const echoroute::vision::PictureError&) {
    if (!is_cut_off && state.total_out == expected.size()) std::abort();
  }
  return 0;
}
