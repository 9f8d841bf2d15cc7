#include <bit>
#include <cmath>

#include <fmt/core.h>

#include "echoroute/vision/codecs/formats.hpp"
#include "echoroute/vision/codecs/png_stream.hpp"

namespace echoroute::vision {
namespace {

constexpr std::size_t indicator_bytes = 16;
constexpr std::string_view end_mark = "7777";

/// A numbered section of a GRIB2 message. Octets count from 1, as in the WMO's tables.
struct GribSection {
  std::string_view bytes;

  [[nodiscard]] std::int64_t number(std::size_t octet, std::size_t count = 1) const {
    if (octet - 1 + count > bytes.size()) throw damaged("GRIB2", "a section is missing or too short");
    return static_cast<std::int64_t>(big_endian(bytes, octet - 1, count));
  }
  /// The top bit is the sign.
  [[nodiscard]] double signed_number(std::size_t octet, std::size_t count) const {
    const std::int64_t sign = std::int64_t{1} << (8 * count - 1);
    const std::int64_t stored = number(octet, count);
    return static_cast<double>(stored >= sign ? sign - stored : stored);
  }
};

struct GribMessage {
  int discipline = 0;
  GribSection identity, grid, product, packing, bitmap, data;
};

/// The sections of a file with just one field; none for any other.
std::optional<GribMessage> single_field(std::string_view bytes) {
  if (bytes[7] != 2 || big_endian(bytes, 8, 8) != bytes.size()) return std::nullopt;
  std::array<GribSection, 8> sections;
  for (std::string_view rest = bytes.substr(indicator_bytes); rest != end_mark;) {
    const std::size_t length = big_endian(rest, 0, 4);
    if (length < 5 || length > rest.size()) throw damaged("GRIB2", "a section ends early");
    const std::size_t number = unsigned_bytes(rest)[4];
    if (number >= sections.size() || !sections[number].bytes.empty()) return std::nullopt;
    sections[number] = {rest.substr(0, length)};
    rest.remove_prefix(length);
  }
  return GribMessage{
      unsigned_bytes(bytes)[6], sections[1], sections[3], sections[4], sections[5], sections[6], sections[7]};
}

/// The unit of an MRMS product that is a rain rate or a reflectivity; empty for anything else.
std::string mrms_unit(const GribMessage& message) {
  constexpr int mrms_discipline = 209;
  if (message.discipline != mrms_discipline) return "";
  const std::pair product{message.product.number(10), message.product.number(11)};
  if (product.first == 6 && product.second == 1) return "mm/h";
  return product.first == 10 && product.second == 0 ? "dBZ" : "";
}

/// Rows of latitude from the north-west, in millionths of a degree, packed as a PNG with no gaps.
bool is_packed_as_mrms(const GribMessage& message) {
  constexpr int png_packing = 41;
  constexpr int no_bitmap = 255;
  const GribSection& grid = message.grid;
  if (grid.number(13, 2) != 0 || grid.number(72) != 0) return false;
  const bool in_millionths =
      grid.number(39, 4) == 0 || (grid.number(39, 4) == 1 && grid.number(43, 4) == 1'000'000);
  return in_millionths && message.packing.number(10, 2) == png_packing && message.packing.number(20) == 16 &&
         message.bitmap.number(6) == no_bitmap;
}

/// GDAL unpacks all of such a grid as doubles, whatever the window. This stops at the last row needed.
class MrmsFile : public RasterFile {
 public:
  explicit MrmsFile(std::string bytes)
      : bytes_(std::move(bytes)),
        message_(*single_field(bytes_)),
        png_(read_png_chunks(message_.data.bytes.substr(5))) {
    const GribSection& grid = message_.grid;
    if (png_.size.width != grid.number(31, 4) || png_.size.height != grid.number(35, 4) ||
        png_.bit_depth != 16 || png_.colour_type != PngChunks::grey || png_.interlaced) {
      throw damaged("GRIB2", "its data does not fit its grid");
    }
    const auto degrees = [&](std::size_t octet) { return grid.signed_number(octet, 4) / 1e6; };
    const double width = degrees(64);
    const double height = degrees(68);
    const double west = std::remainder(degrees(51), 360) - width / 2;
    describe({.size = png_.size,
              .numeric = true,
              .unit = mrms_unit(message_),
              .placement = GridPlacement{{west, width, 0, degrees(47) + height / 2, 0, -height}}});
  }

  Metadata metadata(int /*frame*/) const override {
    const GribSection& at = message_.identity;
    return {{"time", fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z", at.number(13, 2), at.number(15),
                                 at.number(16), at.number(17), at.number(18), at.number(19))}};
  }

  Grid<float> values(int /*frame*/, Box wanted) override {
    const GribSection& packing = message_.packing;
    const double least = std::bit_cast<float>(static_cast<std::uint32_t>(packing.number(12, 4)));
    const double step = std::exp2(packing.signed_number(16, 2));
    const double divisor = std::pow(10.0, packing.signed_number(18, 2));
    Grid<float> grid(wanted.width(), wanted.height());
    PngRows rows(png_, 2);
    for (int y = 0; y < wanted.bottom; ++y) {
      const auto row = rows.next().subspan(std::size_t{2} * wanted.left);
      for (int x = 0; y >= wanted.top && x < grid.width(); ++x) {
        grid.at(x, y - wanted.top) =
            static_cast<float>((least + step * (row[2 * x] << 8 | row[2 * x + 1])) / divisor);
      }
    }
    return grid;
  }

 private:
  std::string bytes_;
  GribMessage message_;
  PngChunks png_;
};

}  // namespace

std::unique_ptr<RasterFile> open_grib(std::string bytes) {
  if (bytes.size() < indicator_bytes + end_mark.size() || !bytes.ends_with(end_mark)) {
    throw damaged("GRIB2", "it ends early");
  }
  const auto message = single_field(bytes);
  if (message && !mrms_unit(*message).empty() && is_packed_as_mrms(*message) &&
      !message->data.bytes.empty()) {
    return std::make_unique<MrmsFile>(std::move(bytes));
  }
  return open_with_gdal(std::move(bytes), "GRIB");
}

}  // namespace echoroute::vision
