// Any bytes give pixels or a PictureError.

#include <isa-l/crc.h>

#include "echoroute/vision/codecs/formats.hpp"

namespace {

using namespace echoroute::vision;

/// Without this, no change to a PNG, or to the PNG inside a GRIB2 file, would get past its checksums.
void repair_png_checksums(std::string& bytes) {
  const std::size_t start = bytes.find("\x89PNG");
  if (start == std::string::npos) return;
  for (std::size_t chunk = start + 8; chunk + 12 <= bytes.size();) {
    const std::size_t end = chunk + 8 + big_endian(bytes, chunk, 4);
    if (end + 4 > bytes.size()) return;
    const std::uint32_t sum = crc32_gzip_refl(0, unsigned_bytes(bytes) + chunk + 4, end - chunk - 4);
    for (std::size_t i = 0; i < 4; ++i) bytes[end + i] = static_cast<char>(sum >> (24 - 8 * i));
    chunk = end + 4;
  }
}

void read_all(RasterFile& file) {
  constexpr std::int64_t most_pixels = 1'000'000;
  const RasterInfo& info = file.info();
  if (info.size.pixels() * info.frames > most_pixels) return;
  for (int frame = 0; frame < info.frames; ++frame) {
    const Box whole = Box::of(info.size);
    const Size read =
        info.numeric ? box_of(file.values(frame, whole)).size() : file.picture(frame, whole).size();
    if (read != info.size) std::abort();
    std::ignore = file.metadata(frame);
  }
}

}  // namespace

/// Takes the library's place at link time. GDAL has fuzzers of its own, and leaks on broken GRIB2 files.
std::unique_ptr<RasterFile> echoroute::vision::open_with_gdal(std::string bytes, const char* /*driver*/) {
  throw PictureError(std::move(bytes).append(" is left to GDAL."));
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) try {
  std::string bytes(data, data + size);
  repair_png_checksums(bytes);
  read_all(*open_raster(std::move(bytes)));
  return 0;
} catch (const PictureError&) {
  return 0;
}
