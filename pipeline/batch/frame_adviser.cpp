#include "echoroute/pipeline/batch/frame_adviser.hpp"

#include <algorithm>

#include "echoroute/pipeline/api/advise_frames.hpp"
#include "echoroute/pipeline/api/capacity_rows.hpp"
#include "echoroute/pipeline/base/errors.hpp"
#include "echoroute/pipeline/base/words.hpp"
#include "echoroute/pipeline/io/airspace/chart_file.hpp"
#include "echoroute/pipeline/weather/dropouts.hpp"
#include "echoroute/pipeline/weather/storms.hpp"

namespace echoroute::pipeline {
namespace {

/// Nothing, so the whole picture, where several windows include one that crosses 180°.
std::optional<geo::Bounds> window_for_all(std::span<const routing::Chart> charts) {
  geo::Bounds all = picture_window(charts.front(), Lookahead::present);
  for (const routing::Chart& chart : charts.subspan(1)) {
    const geo::Bounds next = picture_window(chart, Lookahead::present);
    if (all.west > all.east || next.west > next.east) return std::nullopt;
    all = {std::min(all.west, next.west), std::min(all.south, next.south), std::max(all.east, next.east),
           std::max(all.north, next.north)};
  }
  return all;
}

void add_rows(const AdviseResult& advised, FrameResult& result) {
  const routing::Airspace& airspace = advised.chart->airspace;
  const routing::Capacities& capacities = advised.advisory.capacities;
  for (std::size_t i = 0; i < airspace.routes.size(); ++i) {
    const routing::RouteAdvice& route = advised.advisory.routes[i];
    const routing::Rate& rate = capacities.members.front().rates[i].front();
    result.routes.push_back(
        {.airspace = airspace.name,
         .route = airspace.routes[i].id,
         .status = route.status,
         .reroute_probability = route.exposure.probability(airspace.settings),
         .observed = route.exposure.observed,
         .action = route.advice().action,
         .extra_nm = route.advice().extra.nm(),
         .nominal_per_hour = capacities.resources[i].nominal_per_hour,
         .rate_per_hour = rate.status == routing::Status::unknown ? std::nan("") : rate.per_hour});
  }
  for (AssessedCapacity& capacity : capacity_rows(advised))
    result.capacities.push_back({airspace.name, std::move(capacity)});
}

/// The tables must not depend on where the archive lay, and each row names its file already.
std::string without_paths(std::string_view message, const std::filesystem::path& file) {
  std::string shorter = replaced(message, file.string() + ": ", "");
  return file.has_parent_path() ? replaced(shorter, (file.parent_path() / "").string(), "") : shorter;
}

}  // namespace

FrameAdviser::FrameAdviser(std::span<const std::string> airspace_files, PictureOptions pictures)
    : planes_(airspace_files.size()), pictures_(std::move(pictures)) {
  for (const std::string& file : airspace_files) {
    const AirspaceModel airspace = read_airspace(file);
    merge_warnings(warnings_, airspace.warnings);
    routing::Chart chart = read_chart(airspace);
    std::string& title = chart.airspace.name;
    if (title.empty()) title = std::filesystem::path(file).stem().string();
    if (std::ranges::any_of(charts_,
                            [&](const routing::Chart& other) { return other.airspace.name == title; }))
      throw InputError(file, "is named \"" + title + "\", like an earlier airspace. Give each its own name.");
    charts_.push_back(std::move(chart));
  }
  pictures_.window = window_for_all(charts_);
}

FrameResult FrameAdviser::advise(const DecodedFrame& decoded) const {
  const Frame& frame = decoded.frame;
  const auto* indexed = std::get_if<vision::IndexedField>(&decoded.dbz);
  FrameResult result{.index = frame.index,
                     .time = require_time(frame),
                     .ok = true,
                     .rain = indexed != nullptr ? map_rain(*indexed, frame.place) : map_rain(frame)};
  for (std::size_t i = 0; i < charts_.size(); ++i) {
    const routing::Chart& chart = charts_[i];
    const auto traced = [&] {
      const auto plane = planes_[i].on(require_place(frame), indexed->indices.size(), chart);
      return plane->empty() ? unobserved_weather()
                            : trace_weather(plane->crop(*indexed), *plane, chart.settings());
    };
    const AdviseSettings settings{.request = {.leg_details = false}};
    const AdviseResult advised = indexed != nullptr ? advise_traced(chart, frame, traced(), settings)
                                                    : advise_frame(chart, frame, settings);
    add_rows(advised, result);
    for (const Warning& warning : advised.warnings) {
      const std::string brief = without_paths(warning.text, frame.file);
      if (result.message.find(brief) == std::string::npos)
        result.message += (result.message.empty() ? "" : " ") + brief;
    }
  }
  return result;
}

std::vector<FrameResult> FrameAdviser::advise(const Listing& listing, const ArchiveFile& file) const {
  const std::filesystem::path path = listing.path_of(file);
  std::vector<DecodedFrame> frames;
  try {
    PictureFile picture(path, pictures_);
    for (int index = 0; index < picture.frames(); ++index) {
      DecodedFrame& decoded = frames.emplace_back(picture.decode(index));
      decoded.require_map();
      if (auto* field = std::get_if<vision::Field>(&decoded.dbz)) decoded.frame.field = std::move(*field);
    }
  } catch (const std::exception& error) {
    return {{.time = file.time, .message = without_paths(error.what(), path)}};
  }
  std::vector<FrameResult> results;
  for (const DecodedFrame& decoded : frames) {
    try {
      results.push_back(advise(decoded));
    } catch (const std::exception& error) {
      results.push_back({.index = decoded.frame.index,
                         .time = decoded.frame.time,
                         .message = without_paths(error.what(), path)});
    }
  }
  return results;
}

}  // namespace echoroute::pipeline
