#pragma once

#include <functional>
#include <string>
#include <vector>

#include "echoroute/pipeline/io/radar/listing.hpp"
#include "echoroute/pipeline/weather/sequence.hpp"

namespace echoroute::pipeline {

struct ReplaySettings {
  TimeRange starts;
  /// A forecast starts from the first frame in each such period of the clock; at zero, from every frame.
  std::chrono::minutes every{10};
  /// How far past each start frames are wanted.
  std::chrono::minutes horizon = vision::longest_lead;
  vision::NowcastSettings nowcast;
};

/// A path is flown through the nearest frame, if one is this near. So an archive of 15-minute frames has no
/// gaps.
inline constexpr std::chrono::seconds flying_tolerance{450};

/// One start time of a replay.
struct ReplayCase {
  /// Made from the frames up to its own `newest`, and no later one.
  Forecast forecast;
  /// The valid frames that came next on the same grid, oldest first.
  std::vector<const Frame*> followed;

  /// The frame that followed nearest to the lead, if one came within three minutes of it.
  [[nodiscard]] const Frame* frame_at(std::chrono::seconds lead) const;
};

struct ReplayLog {
  int frames = 0;
  int failed_files = 0;
  std::string radar;
  Warnings warnings;
};

/// Visits the frames of the wanted files of a folder, or of one loop, in rising time. They are screened as
/// for an advisory, and bad files are logged and left out.
[[nodiscard]] ReplayLog walk_archive(const std::filesystem::path& archive, const PictureOptions& options,
                                     const std::function<bool(const ArchiveFile&)>& is_wanted,
                                     const std::function<void(Frame)>& visit);

/// Walks an archive, and visits each start that has an earlier frame to track from
/// and a later one to be judged by. It holds only the frames round the start. Bad files are logged.
[[nodiscard]] ReplayLog replay(const std::filesystem::path& archive, const PictureOptions& options,
                               const ReplaySettings& settings,
                               const std::function<void(const ReplayCase&)>& visit);

}  // namespace echoroute::pipeline
