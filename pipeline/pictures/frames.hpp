#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "echoroute/geo/georeference.hpp"
#include "echoroute/pipeline/formats/times.hpp"
#include "echoroute/vision/field.hpp"

namespace echoroute::pipeline {

struct PictureOptions {
  std::string radar;       ///< A built-in profile or a TOML file; empty to recognise the picture.
  std::string world_file;  ///< Empty to look beside the picture.
  std::optional<Time> time;
  /// Read only the pixels that cover this box. A picture wholly outside it gives an empty field.
  std::optional<geo::Bounds> window;
};

/// Shares of a frame's pixels, which sum to 1.
struct PixelShares {
  double matched = 1;
  double filled = 0;
  double unknown = 0;
};

/// One moment of one picture, as dBZ.
struct Frame {
  std::filesystem::path file;
  int index = 0;  ///< Its place in a loop.
  std::string radar;
  vision::Field field;
  std::optional<geo::Georeference> place;  ///< Of `field`, so of the window if one was asked for.
  std::optional<Time> time;
  PixelShares shares;
  std::vector<std::string> warnings;
};

/// The frames of a picture or loop, oldest first. Throws InputError. Safe to call from many threads.
[[nodiscard]] std::vector<Frame> read_frames(const std::filesystem::path& file,
                                             const PictureOptions& options);

/// The frame's place, or an InputError that says how to give it one.
[[nodiscard]] const geo::Georeference& require_place(const Frame& frame);

}  // namespace echoroute::pipeline
