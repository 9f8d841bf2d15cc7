#include <cstring>

#include <gif_lib.h>

#include "echoroute/vision/codecs/formats.hpp"

namespace echoroute::vision {
namespace {

/// Steps through a GIF's frames with giflib, without holding more than a row.
class GifRecords {
 public:
  explicit GifRecords(std::string_view bytes) : rest_(bytes) {
    int error = 0;
    gif_ = DGifOpen(this, on_read, &error);
    if (gif_ == nullptr) fail(error);
  }
  GifRecords(const GifRecords&) = delete;
  GifRecords& operator=(const GifRecords&) = delete;
  ~GifRecords() { DGifCloseFile(gif_, nullptr); }

  [[nodiscard]] Size size() const { return {gif_->SWidth, gif_->SHeight}; }
  [[nodiscard]] int disposal() const { return control_.DisposalMode; }
  [[nodiscard]] Box frame_box() const {
    const GifImageDesc& frame = gif_->Image;
    return Box::of({frame.Width, frame.Height}).moved(frame.Left, frame.Top);
  }

  /// False at the end of the file. Follow it with `skip` or `draw`.
  bool next_frame() {
    control_ = {.TransparentColor = NO_TRANSPARENT_COLOR};
    for (GifRecordType type{};;) {
      check(DGifGetRecordType(gif_, &type));
      if (type == TERMINATE_RECORD_TYPE) return false;
      if (type == IMAGE_DESC_RECORD_TYPE) break;
      read_extension();
    }
    check(DGifGetImageHeader(gif_));
    if (frame_box().empty() || frame_box().within(Box::of(size())) != frame_box()) {
      throw damaged("GIF", "a frame lies outside the picture");
    }
    return true;
  }

  void skip() {
    for (GifByteType* block = nullptr;;) {
      check(DGifGetCodeNext(gif_, &block));
      if (block == nullptr) return;
    }
  }

  void draw(Grid<Colour>& canvas) {
    const ColorMapObject* palette = gif_->Image.ColorMap != nullptr ? gif_->Image.ColorMap : gif_->SColorMap;
    if (palette == nullptr) throw damaged("GIF", "it has no palette");
    const Box box = frame_box();
    std::vector<GifPixelType> indices(box.width());
    for (const int y : stored_row_order()) {
      check(DGifGetLine(gif_, indices.data(), box.width()));
      const auto row = canvas.row(box.top + y).subspan(box.left);
      for (int x = 0; x < box.width(); ++x) {
        if (indices[x] == control_.TransparentColor) continue;
        if (indices[x] >= palette->ColorCount) throw damaged("GIF", "a pixel is not in its palette");
        const GifColorType& colour = palette->Colors[indices[x]];
        row[x] = {colour.Red, colour.Green, colour.Blue};
      }
    }
  }

 private:
  [[noreturn]] static void fail(int error) {
    const char* reason = error == D_GIF_ERR_READ_FAILED ? nullptr : GifErrorString(error);
    throw damaged("GIF", reason != nullptr ? reason : "it ends early");
  }

  void check(int result) const {
    if (result == GIF_ERROR) fail(gif_->Error);
  }

  void read_extension() {
    int code = 0;
    GifByteType* block = nullptr;
    check(DGifGetExtension(gif_, &code, &block));
    if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr)
      check(DGifExtensionToGCB(block[0], block + 1, &control_));
    while (block != nullptr) check(DGifGetExtensionNext(gif_, &block));
  }

  [[nodiscard]] std::vector<int> stored_row_order() const {
    std::vector<int> order;
    const auto add_pass = [&](int first, int step) {
      for (int y = first; y < gif_->Image.Height; y += step) order.push_back(y);
    };
    if (gif_->Image.Interlace) {
      for (const auto& [first, step] : {std::pair{0, 8}, {4, 8}, {2, 4}, {1, 2}}) add_pass(first, step);
    } else {
      add_pass(0, 1);
    }
    return order;
  }

  static int on_read(GifFileType* gif, GifByteType* out, int wanted) {
    std::string_view& rest = static_cast<GifRecords*>(gif->UserData)->rest_;
    const std::size_t count = std::min<std::size_t>(wanted, rest.size());
    std::memcpy(out, rest.data(), count);
    rest.remove_prefix(count);
    return static_cast<int>(count);
  }

  std::string_view rest_;
  GifFileType* gif_ = nullptr;
  GraphicsControlBlock control_{};
};

class GifFile : public RasterFile {
 public:
  explicit GifFile(std::string bytes) : bytes_(std::move(bytes)), records_(bytes_) {
    // Going to the end first also refuses a loop whose newest frames are cut off.
    int frames = 0;
    for (GifRecords all(bytes_); all.next_frame(); ++frames) all.skip();
    describe({.size = records_.size(), .frames = frames});
  }

  Picture picture(int frame, Box /*wanted*/) override {
    if (drawn_ == 0) canvas_ = Grid<Colour>(info().size.width, info().size.height, transparent);
    for (; drawn_ <= frame; ++drawn_) {
      if (records_.disposal() == DISPOSE_BACKGROUND) fill_box(canvas_, records_.frame_box(), transparent);
      if (records_.disposal() == DISPOSE_PREVIOUS) canvas_ = before_frame_;
      if (!records_.next_frame()) throw damaged("GIF", "a frame is missing");
      if (records_.disposal() == DISPOSE_PREVIOUS) before_frame_ = canvas_;
      records_.draw(canvas_);
    }
    return {.colours = canvas_};
  }

 private:
  std::string bytes_;
  GifRecords records_;
  int drawn_ = 0;
  Grid<Colour> canvas_;
  Grid<Colour> before_frame_;
};

}  // namespace

std::unique_ptr<RasterFile> open_gif(std::string bytes) {
  return std::make_unique<GifFile>(std::move(bytes));
}

}  // namespace echoroute::vision
