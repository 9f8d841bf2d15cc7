#include "echoroute/vision/raster/picture.hpp"

namespace echoroute::vision {

Field IndexedField::expanded() const {
  Field field(indices.size().width, indices.size().height, dbz[0]);
  for (int y = 0; y < field.height(); ++y) {
    for (int x = 0; x < field.width(); x += IndexPlane::tile_px) {
      if (indices.is_blank_at(x, y)) continue;
      std::ranges::transform(indices.tile_at(x, y).first(std::min(IndexPlane::tile_px, field.width() - x)),
                             &field.at(x, y), [&](std::uint8_t index) { return dbz[index]; });
    }
  }
  return field;
}

}  // namespace echoroute::vision
