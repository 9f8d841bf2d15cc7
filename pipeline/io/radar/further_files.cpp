#include "echoroute/pipeline/io/radar/further_files.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <set>

#include <fmt/format.h>

#include "echoroute/pipeline/base/digest.hpp"
#include "echoroute/pipeline/base/times.hpp"
#include "echoroute/pipeline/io/radar/picture_file.hpp"
#include "echoroute/pipeline/weather/grids.hpp"
#include "echoroute/pipeline/weather/picture_plane.hpp"
#include "echoroute/pipeline/weather/tops.hpp"

namespace echoroute::pipeline {
namespace {

namespace fs = std::filesystem;

struct ListedFile {
  fs::path path;
  std::optional<Time> time;  ///< From its name.
  bool is_named = true;      ///< By the user, and not found in a folder.
};

std::vector<ListedFile> files_under(const std::vector<std::string>& paths) {
  std::vector<ListedFile> files;
  for (const std::string& path : paths) {
    std::error_code ignored;
    if (!fs::exists(path, ignored)) throw InputError(path, "does not exist. Check the path.");
    const Listing listing = list_archive(path, {});
    for (const ArchiveFile& file : listing.files)
      files.push_back({listing.path_of(file), file.time, !fs::is_directory(path, ignored)});
  }
  return files;
}

PictureOptions tops_options(std::optional<geo::Bounds> window = {}) {
  return {.window = window, .grid = {.are_tops = true}};
}

/// One field of a run: a member of a frame of a file.
struct FieldAddress {
  fs::path file;
  int frame = 0;
  int member = 0;
};

/// By valid time, and then by member.
using RunIndex = std::map<Time, std::vector<FieldAddress>>;

/// Keeps the last file open, since a run's fields are mostly read from one after another.
class FieldReader {
 public:
  FieldReader(geo::Bounds window, std::string variable)
      : options_{.window = window, .grid = {.variable = std::move(variable), .keeps_forecast = true}} {}

  Frame read(const FieldAddress& address) {
    if (address.file != open_file_) {
      picture_.reset();
      open_file_.clear();
      picture_.emplace(address.file, options_);
      open_file_ = address.file;
    }
    picture_->choose_member(address.member);
    DecodedFrame decoded = picture_->decode(address.frame);
    decoded.forecast_run.reset();
    decoded.require_observation();
    return pooled(std::move(decoded).expanded());
  }

 private:
  PictureOptions options_;
  fs::path open_file_;
  std::optional<PictureFile> picture_;
};

/// The fields of a file, and their run if it names one.
std::pair<std::optional<Time>, RunIndex> index_of(const fs::path& file) {
  const PictureFile picture(file, {.grid = {.keeps_forecast = true}});
  if (!picture.info().numeric)
    throw InputError(file, "is a picture. Give a forecast as CF netCDF, GRIB2 or ODIM.");
  RunIndex index;
  for (int frame = 0; frame < picture.frames(); ++frame) {
    const std::optional<Time> time = picture.time_and_run(frame).first;
    if (!time) throw InputError(file, "does not say for what time it is valid. Give it a time coordinate.");
    for (int member = 0; member < picture.info().members; ++member)
      index[*time].push_back({file, frame, member});
  }
  return {picture.time_and_run(picture.frames() - 1).second, std::move(index)};
}

/// Steps that name no run start with an analysis. If the first is still to come, the run was a step before
/// it.
Time likely_run(const RunIndex& index, Time now) {
  const Time first = index.begin()->first;
  return first <= now || index.size() < 2 ? first : first - (std::next(index.begin())->first - first);
}

void add_steps(const RunIndex& steps, RunIndex& run) {
  for (const auto& [time, fields] : steps) run[time].insert(run[time].end(), fields.begin(), fields.end());
}

GivenRun given_run(Time run, const RunIndex& index, const geo::Bounds& window) {
  constexpr std::size_t most_members = 200;
  std::vector<std::vector<FieldAddress>> steps;
  GivenRun given{.name = index.rbegin()->second.front().file.filename().string(), .run = run};
  for (const auto& [time, members] : index) {
    if (members.size() != index.begin()->second.size())
      throw InputError(given.name, "it is cut short: its steps have different numbers of members.");
    given.times.push_back(time);
    steps.push_back(members);
  }
  if (steps.front().size() > most_members)
    throw InputError(given.name, fmt::format("it has over {} members, the limit.", most_members));
  given.members = static_cast<int>(steps.front().size());
  given.read = [steps, reader = std::make_shared<FieldReader>(window, "")](std::size_t step, int member) {
    return reader->read(steps[step][member]);
  };
  const auto best = std::make_shared<FieldReader>(window, best_estimate_variable);
  try {
    if (given.members > 1) {
      std::ignore = best->read(steps.front().front());
      given.read_best = [steps, best](std::size_t step) { return best->read(steps[step].front()); };
    }
  } catch (const InputError&) {
    given.read_best = nullptr;
  }
  return given;
}

void add_forecasts(const std::vector<std::string>& paths, Time now, const geo::Bounds& window,
                   FurtherWeather& further) {
  const auto pass_over = [&](const std::string& why, const std::string& name) {
    further.warnings.push_back({"forecast_not_used", "A forecast is not used. " + why, name});
  };
  std::map<Time, RunIndex> runs;
  RunIndex lone_steps;  // Files of one step that name no run make up one run.
  const std::vector<ListedFile> files = files_under(paths);
  for (const ListedFile& file : files) {
    try {
      if (!file.is_named && file.time && *file.time <= now - std::chrono::hours(24)) continue;
      const auto [run, steps] = index_of(file.path);
      if (steps.size() == 1 && !run) {
        add_steps(steps, lone_steps);
      } else {
        add_steps(steps, runs[run.value_or(likely_run(steps, now))]);
      }
    } catch (const InputError& error) {
      pass_over(error.what(), file.path.filename().string());
    }
  }
  // A run's analysis names no run either, and belongs to the steps that name its time.
  std::erase_if(lone_steps, [&](const auto& step) {
    const auto run = runs.find(step.first);
    if (run != runs.end()) add_steps({step}, run->second);
    return run != runs.end();
  });
  if (!lone_steps.empty()) add_steps(lone_steps, runs[likely_run(lone_steps, now)]);
  // In a replay, a folder also holds the runs that were still to come.
  if (!std::ranges::all_of(files, &ListedFile::is_named)) runs.erase(runs.upper_bound(now), runs.end());
  if (runs.empty() && further.warnings.empty())
    pass_over(paths.front() + " holds no run of the last 24 hours.", paths.front());
  for (auto run = runs.rbegin(); run != runs.rend(); ++run) {
    const auto length = [](const auto& one) { return one.second.rbegin()->first - one.first; };
    try {
      GivenRun given = given_run(run->first, run->second, window);
      // Some models run further a few times a day, so only the shortest earlier run is the measure.
      if (std::next(run) != runs.rend() &&
          std::all_of(std::next(run), runs.rend(),
                      [&](const auto& earlier) { return length(earlier) > length(*run); }) &&
          length(*run) < longest_given_lead)
        throw InputError(given.name, "it is cut short, or still arriving: it ends at " +
                                         format_time(given.times.back()) + ".");
      further.forecasts.push_back(std::move(given));
    } catch (const InputError& error) {
      if (further.forecasts.empty()) pass_over(error.what(), format_time(run->first));
    }
  }
}

}  // namespace

TopsFiles::TopsFiles(const std::vector<std::string>& paths) : is_given_(!paths.empty()) {
  for (const ListedFile& file : files_under(paths)) {
    if (file.time && !file.is_named) {
      files_.push_back({*file.time, file.path});
      continue;
    }
    const PictureFile picture(file.path, tops_options());
    for (int frame = 0; frame < picture.frames(); ++frame) {
      const std::optional<Time> time = picture.time_and_run(frame).first;
      if (!time)
        throw InputError(
            file.path, "has no time, so its tops cannot be matched to a picture. Put the time in its name.");
      files_.push_back({*time, file.path});
    }
  }
  std::ranges::stable_sort(files_, {}, &Entry::time);
}

const TopsFiles::Entry* TopsFiles::entry_near(Time time) const {
  const auto first = std::ranges::lower_bound(files_, time - oldest_tops, {}, &Entry::time);
  const auto end = std::ranges::upper_bound(files_, time + oldest_tops, {}, &Entry::time);
  const auto nearest = std::ranges::min_element(
      first, end, {}, [&](const Entry& entry) { return std::chrono::abs(entry.time - time); });
  return nearest == end ? nullptr : &*nearest;
}

std::int64_t TopsFiles::stamp_near(std::optional<Time> time) const {
  if (!time) return std::ssize(files_);
  const Entry* entry = entry_near(*time);
  if (entry == nullptr) return 0;
  std::uint64_t stamp = 0;
  for (const Entry& one : std::ranges::equal_range(files_, entry->time, {}, &Entry::time))
    stamp += static_cast<std::uint64_t>(stamp_of(one.file));
  return static_cast<std::int64_t>(stamp);
}

FurtherWeather TopsFiles::near(Time time, const geo::Bounds& window) const {
  FurtherWeather further;
  const Entry* entry = entry_near(time);
  if (entry == nullptr) {
    if (is_given_) further.warnings.push_back(no_tops_warning());
    return further;
  }
  for (const Entry& one : std::ranges::equal_range(files_, entry->time, {}, &Entry::time)) {
    PictureFile picture(one.file, tops_options(window));
    int nearest = 0;
    for (int frame = 1; frame < picture.frames(); ++frame)
      nearest = picture.time_and_run(frame).first <= one.time ? frame : nearest;
    if (const std::optional<Time> run = picture.time_and_run(nearest).second)
      throw InputError(one.file, "is a forecast from " + format_time(*run) +
                                     ", and only observed tops may open a route. Give a radar's.");
    further.tops.push_back(picture.decode(nearest).expanded());
    std::ignore = require_place(further.tops.back());
    std::ignore = require_time(further.tops.back());
  }
  return further;
}

FurtherWeather read_further(const FurtherFiles& files, const Screened& radar, Time now,
                            const routing::Chart& chart) {
  FurtherWeather further;
  if (radar.frames.empty()) return further;
  const geo::Bounds window = picture_window(chart, Lookahead::forecast);
  try {
    further = TopsFiles(files.tops).near(*radar.frames.back().time, window);
  } catch (const InputError& error) {
    // A download that is half done must not stop the advice.
    if (std::error_code ignored; !fs::is_directory(files.tops.front(), ignored)) throw;
    further.warnings.push_back(
        {"no_tops",
         std::string("The echo tops are not used, so storms reach every height. ") + error.what()});
  }
  if (!files.forecast.empty()) add_forecasts(files.forecast, now, window, further);
  return further;
}

std::int64_t stamp_of(const FurtherFiles& files) {
  Digest digest;
  for (const std::vector<std::string>* paths : {&files.tops, &files.forecast}) {
    for (const ListedFile& file : files_under(*paths)) digest.add(stamp_of(file.path));
  }
  return digest.value();
}

}  // namespace echoroute::pipeline
