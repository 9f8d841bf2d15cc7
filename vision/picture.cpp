#include "echoroute/vision/picture.hpp"

#include <cstdlib>
#include <new>

#include <sys/mman.h>

namespace echoroute::vision {

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;

}  // namespace

IndexPlane::IndexPlane(Size size) : stride_(size.width), size_(size) {
  const auto wanted = static_cast<std::size_t>(size.pixels());
  void* bytes = nullptr;
  if (wanted < huge_page) {
    bytes = std::malloc(wanted + 1);
  } else {
    // Huge pages spare the kernel 16,000 page faults on a national composite.
    const std::size_t whole_pages = (wanted + huge_page - 1) / huge_page * huge_page;
    bytes = std::aligned_alloc(huge_page, whole_pages);
    if (bytes != nullptr) madvise(bytes, whole_pages, MADV_HUGEPAGE);
  }
  if (bytes == nullptr) throw std::bad_alloc();
  bytes_.reset(static_cast<std::uint8_t*>(bytes), std::free);
}

void IndexPlane::prepare_pages() const {
  for (std::size_t page = size_.pixels() / huge_page; page > 1; --page) {
    madvise(bytes_.get() + (page - 1) * huge_page, huge_page, MADV_POPULATE_WRITE);
  }
}

IndexPlane IndexPlane::cropped(Box box) const {
  IndexPlane part = *this;
  part.bytes_ = {bytes_, bytes_.get() + stride_ * box.top + box.left};
  part.size_ = box.size();
  return part;
}

Field IndexedField::expanded() const {
  Field field(indices.size().width, indices.size().height);
  for (int y = 0; y < field.height(); ++y) {
    std::ranges::transform(indices.row(y), field.row(y).begin(),
                           [&](std::uint8_t index) { return dbz[index]; });
  }
  return field;
}

}  // namespace echoroute::vision
