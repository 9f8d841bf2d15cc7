#include "echoroute/pipeline/weather/sight.hpp"

#include <fmt/core.h>

#include "echoroute/pipeline/weather/grids.hpp"
#include "echoroute/pipeline/weather/outlook.hpp"
#include "echoroute/pipeline/weather/sequence.hpp"
#include "echoroute/pipeline/weather/storms.hpp"
#include "echoroute/pipeline/weather/tops.hpp"

namespace echoroute::pipeline {

Sight sight_of(const Frame& frame, routing::Weather weather, routing::Outlook outlook) {
  return {.time = require_time(frame),
          .picture = frame.file.filename().string(),
          .radar = frame.radar,
          .shares = frame.shares,
          .caution = frame.caution,
          .times_used = {require_time(frame)},
          .weather = std::move(weather),
          .outlook = std::move(outlook),
          .warnings = frame.warnings};
}

namespace {

PicturePlane plane_under(const Frame& frame, const routing::Chart& chart) {
  return {require_place(frame), frame.field.width(), frame.field.height(), chart};
}

Sight look_at_present(const Frame& frame, const routing::Chart& chart, std::span<const Frame* const> tops) {
  const PicturePlane plane = plane_under(frame, chart);
  Sight sight = sight_of(frame, trace_weather(plane.crop(frame.field), plane, chart.settings()));
  if (tops.empty()) return sight;
  sight.tops_time = tops.front()->time;
  for (const auto& [floor_ft, field] : echo_aloft(frame, tops, chart))
    sight.weather.aloft.emplace_back(trace_weather(plane.crop(field), plane, chart.settings())).floor_ft =
        floor_ft;
  return sight;
}

/// The tops move with the storms, and neither rise nor fall.
void add_forecast(Sight& sight, const Forecast& forecast, const routing::Chart& chart,
                  std::span<const Frame* const> tops) {
  const Frame& newest = forecast.newest;
  const PicturePlane plane = plane_under(newest, chart);
  sight.outlook = trace_outlook(forecast.nowcast, plane, chart.settings());
  for (auto& [floor_ft, field] : echo_aloft(newest, tops, chart))
    sight.outlook.aloft
        .emplace_back(trace_outlook(forecast.nowcast.of_only(std::move(field)), plane, chart.settings()))
        .floor_ft = floor_ft;
  sight.times_used = forecast.times_used;
  sight.motion = motion_arrows(forecast.nowcast, plane.crop(newest.field), plane, chart.settings());
  merge_warnings(sight.warnings, forecast.warnings);
}

Sight look_at_part(Screened radar, const routing::Chart& chart, const vision::NowcastSettings& settings,
                   const FurtherWeather& further) {
  const std::vector<const Frame*> tops = tops_for(require_time(radar.frames.back()), further.tops);
  Sight sight = chart.is_en_route
                    ? look_at_present(pooled_to(radar.frames.back(), most_en_route_pixels), chart, tops)
                    : look_at_present(radar.frames.back(), chart, tops);
  if (radar.frames.size() == 1) {
    merge_warnings(sight.warnings, radar.warnings);
  } else {
    for (Frame& frame : radar.frames) {
      if (chart.is_en_route) frame = pooled_to(frame, most_en_route_forecast_pixels);
    }
    add_forecast(sight, make_forecast(std::move(radar), settings), chart, tops);
  }
  JoinedOutlook joined =
      join_forecasts(sight.weather, std::move(sight.outlook), further.forecasts, sight.time, chart);
  sight.outlook = std::move(joined.outlook);
  sight.sources = std::move(joined.sources);
  merge_warnings(sight.warnings, joined.warnings);
  merge_warnings(sight.warnings, further.warnings);
  if (tops.empty() && !further.tops.empty()) sight.warnings.push_back(no_tops_warning());
  return sight;
}

}  // namespace

Sight look_at(Screened radar, const routing::Chart& chart, const vision::NowcastSettings& settings,
              const FurtherWeather& further) {
  RadarMemory memory = radar.memory;
  Sight sight;
  if (chart.en_route) {
    Screened near{{}, radar.memory, radar.warnings};
    for (const Frame& frame : radar.frames)
      near.frames.push_back(cropped_to(frame, part_window(chart, Lookahead::forecast)));
    sight = look_at_part(std::move(near), chart, settings, further);
    sight.en_route_sight =
        std::make_shared<const Sight>(look_at_part(std::move(radar), *chart.en_route, settings, further));
    merge_warnings(sight.warnings, sight.en_route_sight->warnings);
  } else {
    sight = look_at_part(std::move(radar), chart, settings, further);
  }
  sight.memory = std::move(memory);
  return sight;
}

Sight stale_sight(Screened radar, Time now, std::chrono::seconds max_age) {
  const std::string cause =
      radar.memory.usable && now - *radar.memory.usable > max_age
          ? fmt::format("the newest picture that can be used, of {}, is over {:g} minutes old",
                        format_time(*radar.memory.usable),
                        max_age / std::chrono::duration<double, std::ratio<60>>(1))
          : "there is no picture that can be used, up to now";
  Warnings warnings{{"radar_stale", "The radar is stale: " + cause + ". Every route is unknown."}};
  // The newest says why, and the others would say the same.
  if (!radar.warnings.empty()) warnings.push_back(radar.warnings.back());
  return {.time = now,
          .is_stale = true,
          .shares = {0, 0, 1},
          .weather = unobserved_weather(),
          .memory = std::move(radar.memory),
          .warnings = std::move(warnings)};
}

}  // namespace echoroute::pipeline
