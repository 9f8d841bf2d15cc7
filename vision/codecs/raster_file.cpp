#include "echoroute/vision/codecs/raster_file.hpp"

#include <fmt/core.h>

#include "echoroute/vision/codecs/formats.hpp"
#include "echoroute/vision/codecs/inflater.hpp"

namespace echoroute::vision {
namespace {

using namespace std::string_view_literals;

bool starts_with_any(std::string_view bytes, std::initializer_list<std::string_view> marks) {
  return std::ranges::any_of(marks, [&](std::string_view mark) { return bytes.starts_with(mark); });
}

bool looks_like_markup(std::string_view bytes) {
  const std::size_t first = bytes.find_first_not_of(" \t\r\n\xEF\xBB\xBF");
  return first != std::string_view::npos && (bytes[first] == '<' || bytes[first] == '{');
}

std::string gunzipped(std::string_view bytes) {
  // The last four bytes give the inflated length, least significant first.
  std::string length(bytes.substr(bytes.size() - std::min<std::size_t>(bytes.size(), 4)));
  std::ranges::reverse(length);
  const std::uint64_t size = big_endian(length, 0, length.size());
  if (size > bytes.size() * Inflater::greatest_ratio) throw damaged("gzip", "it ends early");
  if (size > max_file_bytes) {
    throw PictureError(
        fmt::format("is cut off, or unzips to more than the limit of {} MiB. Fetch it again, "
                    "or crop it.",
                    max_file_bytes >> 20));
  }
  std::string inflated(size, '\0');
  Inflater inflater({bytes}, Inflater::Wrapper::gzip);
  inflater.read({reinterpret_cast<std::uint8_t*>(inflated.data()), inflated.size()});
  inflater.finish();
  return inflated;
}

}  // namespace

PictureError damaged(std::string_view format, std::string_view detail) {
  return PictureError(
      fmt::format("is a {} file that is cut off or damaged ({}). Fetch it again.", format, detail));
}

Metadata RasterFile::metadata(int /*frame*/) const { return {}; }

Picture RasterFile::picture(int /*frame*/, Box /*wanted*/) {
  throw PictureError("holds numbers, not colours. Read it with --radar dbz or --radar mrms-rate.");
}

Grid<float> RasterFile::values(int /*frame*/, Box /*wanted*/) {
  throw PictureError(
      "holds colours, not numbers. Name its service's profile with --radar, or leave that out.");
}

void RasterFile::describe(RasterInfo info) {
  const Size size = info.size;
  if (size.width < 1 || size.height < 1 || info.frames < 1)
    throw PictureError("holds no pixels. Fetch it again.");
  if (std::max(size.width, size.height) > max_side_px || size.pixels() > max_frame_pixels) {
    throw PictureError(
        fmt::format("is {} by {} pixels, past the limit of {} a side and {} million in all. Crop it.",
                    size.width, size.height, max_side_px, max_frame_pixels / 1'000'000));
  }
  if (info.frames > max_frames || size.pixels() * info.frames > max_loop_pixels) {
    throw PictureError(
        fmt::format("has {} frames of {} by {} pixels, past the limit of {} frames and {} million "
                    "pixels in all. Split it.",
                    info.frames, size.width, size.height, max_frames, max_loop_pixels / 1'000'000));
  }
  info_ = std::move(info);
}

std::unique_ptr<RasterFile> open_raster(std::string bytes) {
  if (bytes.starts_with("\x1F\x8B")) bytes = gunzipped(bytes);
  if (bytes.empty()) throw PictureError("is empty. Fetch it again.");
  if (bytes.starts_with("\x89PNG\r\n\x1A\n")) return open_png(std::move(bytes));
  if (bytes.starts_with("GIF8")) return open_gif(std::move(bytes));
  if (bytes.starts_with("\xFF\xD8\xFF")) return open_jpeg(std::move(bytes));
  if (bytes.starts_with("RIFF") && bytes.find("WEBP") == 8) return open_webp(std::move(bytes));
  if (bytes.starts_with("GRIB")) return open_grib(std::move(bytes));
  if (starts_with_any(bytes, {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv})) {
    return open_with_gdal(std::move(bytes), "GTiff");
  }
  if (starts_with_any(bytes, {"CDF\x01", "CDF\x02", "\x89HDF"}))
    return open_with_gdal(std::move(bytes), "netCDF");
  if (looks_like_markup(bytes)) {
    throw PictureError(
        "is an HTML page or other text, not a picture. The server probably sent an error: "
        "fetch it again.");
  }
  throw PictureError(
      "is not a PNG, GIF, JPEG, WebP, TIFF, GRIB2 or netCDF file. Fetch it again, or convert it.");
}

}  // namespace echoroute::vision
