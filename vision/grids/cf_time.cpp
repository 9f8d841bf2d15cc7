#include "echoroute/vision/grids/cf_time.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "echoroute/vision/grids/header_text.hpp"
#include "echoroute/vision/grids/units.hpp"

namespace echoroute::vision {
namespace {

/// Whether it holds one value for each step of the field.
bool runs_with(const Variable& variable, const Variable& field, const CfAxes& axes) {
  const bool several = axes.time && axes.time->size > 1;
  int long_dimensions = 0;
  for (const Dimension& dimension : variable.dimensions) {
    if (dimension.size == 1) continue;
    if (!several || dimension.id != field.dimensions[axes.time->position].id) return false;
    ++long_dimensions;
  }
  return long_dimensions == (several ? 1 : 0);
}

/// The time at which the field is valid, which for a model is not that of its run.
const Variable* valid_time_variable(const Hierarchy& file, const Variable& field, const CfAxes& axes) {
  const auto claim = [&](const Variable& variable) {
    const std::string standard_name = variable.attributes.text("standard_name");
    if (!field.group.starts_with(variable.group) || !runs_with(variable, field, axes) ||
        variable.attributes.text("units").find("since") == std::string::npos ||
        standard_name == "forecast_reference_time")
      return 0;
    const bool is_axis = axes.time && axes.time->coordinate == &variable;
    if (variable.name == "valid_time") return 4;
    return is_axis ? 3 : variable.name == "time" ? 2 : static_cast<int>(standard_name == "time");
  };
  const auto best = std::ranges::max_element(file.variables, {}, claim);
  return claim(*best) > 0 ? &*best : nullptr;
}

/// `variable`'s values in the unit and calendar of `coordinate`; empty if they are not all times.
std::vector<UtcTime> times_in(const Hierarchy& file, const Variable& variable, const Variable& coordinate) {
  const std::string calendar = squeezed(coordinate.attributes.text("calendar"));
  const std::string unit = coordinate.attributes.text("units");
  // The proleptic calendar is the standard one only from 1582.
  const bool standard = calendar.empty() || calendar == "standard" || calendar == "gregorian" ||
                        (calendar == "prolepticgregorian" && counted_time(0, unit));
  std::vector<UtcTime> times;
  for (const double count : standard ? file.read_axis(variable) : std::vector<double>{}) {
    const auto time = counted_time(count, unit);
    if (!time) return {};
    times.push_back(*time);
  }
  return times;
}

/// From the time's bounds, or from the `start_time` of the Australian service's files.
void add_accumulations(const Hierarchy& file, const Variable& coordinate, std::span<CfStep> steps) {
  if (const Variable* bounds = file.find(coordinate.group, coordinate.attributes.text("bounds"))) {
    const std::vector<UtcTime> ends = times_in(file, *bounds, coordinate);
    for (std::size_t i = 0; ends.size() == 2 * steps.size() && i < steps.size(); ++i) {
      const auto [start, end] = std::minmax(ends[2 * i], ends[2 * i + 1]);
      steps[i].accumulation_min = minutes_between(start, end);
    }
  } else if (const Variable* start = file.find(coordinate.group, "start_time")) {
    const std::vector<UtcTime> starts = times_in(file, *start, *start);
    for (std::size_t i = 0; starts.size() == steps.size() && i < steps.size(); ++i)
      steps[i].accumulation_min = minutes_between(starts[i], steps[i].time);
  }
}

/// From a `forecast_reference_time`. pysteps writes none, and counts its "forecast time" from the run.
std::optional<UtcTime> run_time(const Hierarchy& file, const Variable& coordinate) {
  for (const Variable& variable : file.variables) {
    if (variable.attributes.text("standard_name") != "forecast_reference_time") continue;
    const std::vector<UtcTime> runs = times_in(file, variable, variable);
    // With a run for each step, it is a series of analyses or of one lead, and the last run tells which.
    if (!runs.empty()) return std::ranges::max(runs);
  }
  const bool counts_from_run = squeezed(coordinate.attributes.text("long_name")) == "forecasttime";
  return counts_from_run ? counted_time(0, coordinate.attributes.text("units")) : std::nullopt;
}

/// For an axis of leads, in a file that gives their run and no valid times. Empty if it is none.
std::vector<UtcTime> times_from_leads(const Hierarchy& file, const Variable& leads) {
  const std::optional<UtcTime> run = run_time(file, leads);
  const std::optional<double> unit_s = unit_factor(leads.attributes.text("units"), "s");
  if (!run || !unit_s) return {};
  std::vector<UtcTime> times;
  for (const double lead : file.read_axis(leads)) {
    const auto time =
        time_of_unix_seconds(static_cast<double>(run->time_since_epoch().count()) + lead * *unit_s);
    if (!time) return {};
    times.push_back(*time);
  }
  return times;
}

}  // namespace

std::vector<CfStep> find_steps(const Hierarchy& file, const Variable& field, const CfAxes& axes,
                               bool oldest_first) {
  const std::size_t count = axes.time ? axes.time->size : 1;
  if (count > max_frames)
    throw PictureError(
        fmt::format("has {} times, past the limit of {} frames. Split it.", count, max_frames));
  std::vector<CfStep> steps(count);
  for (std::size_t i = 0; i < count; ++i) steps[i].index = i;
  const Variable* coordinate = valid_time_variable(file, field, axes);
  std::vector<UtcTime> times;
  if (coordinate != nullptr) {
    times = times_in(file, *coordinate, *coordinate);
  } else if (axes.time && axes.time->coordinate != nullptr) {
    coordinate = axes.time->coordinate;
    times = times_from_leads(file, *coordinate);
  }
  if (times.size() != count) {
    if (count == 1 || oldest_first) return steps;
    throw PictureError(fmt::format(
        R"(has {} steps whose times cannot be read, so the newest is not known. Give its time axis a )"
        R"(unit such as "minutes since 2024-05-01" on the standard calendar, or if they run from the oldest, give --frame-interval-min.)",
        count));
  }
  for (std::size_t i = 0; i < count; ++i) steps[i].time = times[i];
  add_accumulations(file, *coordinate, steps);
  const std::optional<UtcTime> run = run_time(file, *coordinate);
  for (CfStep& step : steps) {
    if (minutes_between(run, step.time).value_or(0) > step.accumulation_min.value_or(0))
      step.forecast_run = run;
  }
  std::ranges::stable_sort(steps, {}, &CfStep::time);
  return steps;
}

}  // namespace echoroute::vision
