#pragma once

#include "echoroute/vision/colours/key.hpp"

namespace echoroute::vision {

/// Part of a picture while it is being read: the two halves of each pixel's Meaning.
struct Classes {
  Field dbz;
  Field or_dbz;  ///< Empty until a pixel is in doubt.

  void set(int x, int y, Meaning meaning) {
    dbz.at(x, y) = meaning.dbz;
    if (!is_echo(meaning.or_dbz)) return;
    if (or_dbz.empty()) or_dbz = Field(dbz.width(), dbz.height(), no_echo);
    or_dbz.at(x, y) = meaning.or_dbz;
  }
};

/// Reads each pixel of `part` by its own colour.
[[nodiscard]] Classes classify_exactly(const Picture& picture, Box part, const ColourKey& key);

/// For compressed or smoothed pictures: the likeliest classes, given that neighbours are alike.
[[nodiscard]] Classes classify_with_neighbours(const Picture& picture, Box part, const ColourKey& key);

}  // namespace echoroute::vision
