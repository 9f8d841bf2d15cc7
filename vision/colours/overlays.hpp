#pragma once

#include "echoroute/vision/colours/classes.hpp"

namespace echoroute::vision {

/// Takes each patch in a doubtful colour for echo where the pixels around it agree.
void settle_doubts(Classes& classes, bool overlaid);

/// Covers what is drawn in the colour of an echo or of the background, by its shape: lines that stand
/// out from both sides, strong specks with no weaker echo round them, and cuts through a storm.
void cover_drawn_shapes(Field& dbz);

/// Covers what compression makes of edges and lines: lone peaks, and thin traces of weak echo.
void cover_artefacts(Field& dbz);

/// Makes wide covered patches not observed, and fills the other covered pixels from their surroundings
/// with a value that one of those has. Returns how many pixels of `counted` were filled.
std::int64_t fill_covered(Field& dbz, int widest_gap_px, Box counted);

}  // namespace echoroute::vision
