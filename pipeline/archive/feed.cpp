#include "echoroute/pipeline/archive/feed.hpp"

#include <algorithm>

#include "echoroute/pipeline/archive/digest.hpp"
#include "echoroute/pipeline/archive/listing.hpp"
#include "echoroute/pipeline/errors.hpp"
#include "echoroute/pipeline/forecast/dropouts.hpp"
#include "echoroute/pipeline/forecast/sequence_files.hpp"

namespace echoroute::pipeline {
namespace {

/// A long run of bad files means a broken feed, and what lies behind them is stale anyway.
constexpr std::size_t most_failures = 30;
constexpr std::chrono::minutes clock_slack{10};

/// Newest first, as far as names tell. Those with no time in their names lead, since they could be any age.
Listing newest_first(Listing listing, Time now) {
  std::erase_if(listing.files, [&](const ArchiveFile& file) { return file.time > now; });
  std::ranges::reverse(listing.files);
  std::ranges::stable_sort(listing.files, std::greater{},
                           [](const ArchiveFile& file) { return file.time.value_or(Time::max()); });
  return listing;
}

/// Keeps memory bounded where names tell nothing and every file must be read.
void drop_needless(std::vector<Frame>& frames) {
  std::ranges::stable_sort(frames, std::greater{}, &Frame::time);
  while (!frames.empty() && is_enough_history(std::span(frames).first(frames.size() - 1))) frames.pop_back();
}

}  // namespace

Feed read_feed(const std::filesystem::path& folder, const PictureOptions& options, Time now) {
  Feed feed;
  Listing listing;
  try {
    listing = list_archive(folder);
  } catch (const InputError& error) {
    feed.warnings.emplace_back(error.what());
  }

  feed.runs_ahead = std::ranges::any_of(
      listing.files, [&](const ArchiveFile& file) { return file.time > now + clock_slack; });
  listing = newest_first(std::move(listing), now);

  Digest digest;
  std::size_t dated_failures = 0;
  for (const ArchiveFile& file : listing.files) {
    if (file.time && is_enough_history(feed.frames) && file.time < feed.frames.back().time) break;
    try {
      std::vector<Frame> frames = read_timed_frames(listing.path_of(file), options);
      static_cast<void>(require_place(frames.back()));
      std::erase_if(frames, [&](const Frame& frame) { return frame.time > now; });
      if (!frames.empty())
        digest.add(file.name).add(stamp_of(listing.path_of(file))).add(format_time(*frames.back().time));
      std::ranges::move(frames, std::back_inserter(feed.frames));
      drop_needless(feed.frames);
    } catch (const InputError& error) {
      if (feed.warnings.size() < most_failures)
        feed.warnings.push_back(std::string("passed over ") + error.what());
      if (file.time && ++dated_failures == most_failures) break;
    }
  }
  feed.digest = digest.value();
  std::ranges::reverse(feed.frames);
  DropoutWatch watch;
  for (const Frame& frame : feed.frames) {
    if (!watch.doubt(*frame.time, rain_km2(frame))) feed.time = frame.time;
  }
  return feed;
}

}  // namespace echoroute::pipeline
