#pragma once

#include <optional>
#include <string>

#include "echoroute/vision/colours/key.hpp"
#include "echoroute/vision/contours/contours.hpp"

namespace echoroute::vision {

/// What a profile knows of where things are, in the whole picture's pixels.
struct Layout {
  std::vector<Box> hidden;
  /// A convex ring round what the radar can see; empty for all of the map.
  PixelRing coverage;
  bool shows_legend = false;
  /// What is drawn wider than this hides the weather; anything narrower is filled in.
  int widest_gap_px = 8;
};

/// How well a key explains a picture, from an even sample of its map.
struct Fit {
  std::string mismatch;      ///< Why this is not a radar picture in the key's colours; empty if it is.
  double misfit = 0;         ///< The mean distance from a pixel to the nearest colour that the key explains.
  int chromatic = 0;         ///< Samples that are neither grey, background nor overlay.
  int exact_echo = 0;        ///< Those of them in exactly an echo's colour.
  bool overlaid = false;     ///< Something is drawn on the map.
  bool smoothed = false;     ///< Enough colours are mixed that the picture may have been enlarged.
  bool noisy = false;        ///< Too few colours are exact for each pixel to be read alone.
  bool approximate = false;  ///< Noisy, or much of its storms must be filled in.
  bool convincing = false;   ///< Good enough to take the key for the picture's without being told so.
  bool has_panels = false;
  bool legend_where_hidden = false;  ///< One was found in a box that the layout hides.
  bool legend_only = false;          ///< A transparent layer with a legend and no map.
  std::vector<Box> hidden;           ///< The layout's, and the panels found, in the rows that were decoded.
  /// What each index means, where the picture has a palette and no pixel seems to need more than that.
  std::optional<std::array<Meaning, palette_size>> palette;
};

[[nodiscard]] Fit assess_fit(const Picture& picture, const ColourKey& key, const Layout& layout);

}  // namespace echoroute::vision
