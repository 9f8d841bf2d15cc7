#include <climits>
#include <csetjmp>
#include <cstring>

#include <png.h>

#include "echoroute/vision/codecs/formats.hpp"
#include "echoroute/vision/codecs/png_stream.hpp"

namespace echoroute::vision {
namespace {

/// Smaller pictures are read whole, so that their panels and colours are judged on all there is.
constexpr std::int64_t least_pixels_for_a_band = 12'000'000;

/// Every form of PNG as RGBA, with the colours as stored: no gamma is applied.
class Libpng {
 public:
  explicit Libpng(std::string_view bytes)
      : rest_(bytes),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error,
                                    [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {}
  Libpng(const Libpng&) = delete;
  Libpng& operator=(const Libpng&) = delete;
  ~Libpng() { png_destroy_read_struct(&png_, &info_, nullptr); }

  /// Reads the rows from `top` into `rows`. An interlaced picture must be read whole.
  void read(int top, Grid<Colour>& rows) {
    if (setjmp(png_jmpbuf(png_)) != 0) throw damaged("PNG", failure_);
    read_rows(top, rows);
  }

 private:
  void read_rows(int top, Grid<Colour>& rows) {
    png_set_read_fn(png_, this, on_read);
    png_read_info(png_, info_);
    png_set_expand(png_);
    png_set_scale_16(png_);
    png_set_gray_to_rgb(png_);
    png_set_add_alpha(png_, UINT8_MAX, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    if (png_get_rowbytes(png_, info_) != rows.row(0).size_bytes()) png_error(png_, "it has two headers");
    for (int pass = 0; pass < passes; ++pass) {
      for (int y = -top; y < rows.height(); ++y) {
        png_read_row(png_, reinterpret_cast<png_bytep>(rows.row(std::max(y, 0)).data()), nullptr);
      }
    }
  }

  static void on_error(png_structp png, png_const_charp message) {
    static_cast<Libpng*>(png_get_error_ptr(png))->failure_ = message;
    png_longjmp(png, 1);
  }

  static void on_read(png_structp png, png_bytep out, std::size_t count) {
    std::string_view& rest = static_cast<Libpng*>(png_get_io_ptr(png))->rest_;
    if (count > rest.size()) png_error(png, "it ends early");
    std::memcpy(out, rest.data(), count);
    rest.remove_prefix(count);
  }

  std::string_view rest_;
  std::string failure_;
  png_structp png_;
  png_infop info_;
};

/// Levels of 0 to 255 stored in 16 bits scale down to 0 and 1, which would pass for a black background.
void refuse_unscaled_levels(const Grid<Colour>& colours) {
  std::uint8_t brightest = 0;
  for (const Colour colour : colours.values())
    brightest = std::max({brightest, colour.red, colour.green, colour.blue});
  if (brightest == 1) throw PictureError("has 16 bits a colour, but uses only the lowest 8. Save it with 8.");
}

class PngFile : public RasterFile {
 public:
  explicit PngFile(std::string bytes) : bytes_(std::move(bytes)), png_(read_png_chunks(bytes_)) {
    describe({.size = png_.size});
    const auto least_bytes = static_cast<std::size_t>(png_.size.pixels() * png_.bit_depth / CHAR_BIT);
    if (least_bytes > bytes_.size() * greatest_deflate_ratio) throw damaged("PNG", "it ends early");
  }

  Metadata metadata(int /*frame*/) const override { return png_.text; }

  Picture picture(int /*frame*/, Box wanted) override {
    const Box whole = Box::of(png_.size);
    const bool banded = png_.size.pixels() >= least_pixels_for_a_band && !png_.interlaced;
    const Box band =
        banded ? Box{0, wanted.top, whole.right, std::max(wanted.bottom, wanted.top + 1)} : whole;
    Picture picture{.first_row = band.top, .is_band = band != whole};
    if (png_.colour_type == PngChunks::indexed && png_.bit_depth == CHAR_BIT && !png_.interlaced) {
      picture.indices = read_indices(band);
      picture.palette = png_.palette;
    } else {
      picture.colours = Grid<Colour>(band.width(), band.height());
      Libpng(bytes_).read(band.top, picture.colours);
      if (png_.bit_depth > CHAR_BIT) refuse_unscaled_levels(picture.colours);
    }
    return picture;
  }

 private:
  IndexPlane read_indices(Box band) const {
    IndexPlane indices(band.size());
    PngRows rows(png_, 1, band.top, band.bottom);
    for (int y = band.top; y < band.bottom; ++y) indices.add_row(rows.next());
    if (indices.greatest() >= png_.palette_entries) throw damaged("PNG", "a pixel is not in its palette");
    return indices;
  }

  std::string bytes_;
  PngChunks png_;
};

}  // namespace

std::unique_ptr<RasterFile> open_png(std::string bytes) {
  return std::make_unique<PngFile>(std::move(bytes));
}

}  // namespace echoroute::vision
