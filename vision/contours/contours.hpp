#pragma once

#include <cstdint>
#include <vector>

#include "echoroute/vision/raster/field.hpp"

namespace echoroute::vision {

struct IndexedField;

/// A corner of the pixel grid: (0, 0) is the outer corner of the first pixel.
struct Corner {
  int x = 0;
  int y = 0;
  friend constexpr bool operator==(Corner, Corner) = default;
};

/// The corners at which a closed ring turns; the first is not repeated at the end.
using PixelRing = std::vector<Corner>;

/// One patch of pixels joined by their sides, as a valid polygon along the pixels' borders.
struct Contour {
  PixelRing shell;  ///< It starts at the top left corner of the patch's first pixel.
  std::vector<PixelRing> holes;
  std::int64_t pixels = 0;
  float max_dbz = no_echo;
};

// Any field is valid input, so these throw only std::bad_alloc. They are safe to call from many threads, and
// use TBB's threads themselves.

/// The patches of `level_dbz` or more, in the order of their first pixels.
[[nodiscard]] std::vector<Contour> trace_contours(const Field& field, float level_dbz);
[[nodiscard]] std::vector<Contour> trace_contours(const IndexedField& field, float level_dbz);

/// The patches that were not observed.
[[nodiscard]] std::vector<Contour> trace_unobserved(const Field& field);

}  // namespace echoroute::vision
