#include "echoroute/routing/blockage/exposure.hpp"

#include <algorithm>

namespace echoroute::routing {
namespace {

/// All but the levels' coverage.
Exposure no_go_exposure(const geo::Segment& leg, const Weather& weather, const ClearanceRule& rule,
                        int enough_lanes) {
  const Settings& settings = rule.settings();
  const bool is_barred = rule.bars(weather.no_go, leg);
  return {.touches_no_go = is_barred,
          .touches_lesser_cell = !is_barred && rule.near_field().split(leg).near &&
                                 weather.no_go.storms.touches(leg, settings.margin),
          .observed = 1 - Corridor(leg, settings.half_width).share_inside(weather.unobserved),
          .lanes = rule.lanes(weather.no_go, leg, enough_lanes)};
}

/// As `measure_leg`, but it skips the cuts that cannot change the result.
void add_leg(Exposure& exposure, const geo::Segment& leg, const Weather& weather, const ClearanceRule& rule) {
  const Settings& settings = rule.settings();
  const Corridor corridor(leg, settings.half_width);
  Exposure found = no_go_exposure(leg, weather, rule, exposure.lanes);
  for (std::size_t level = 0; level < level_count; ++level) {
    const Hazard hazard{weather.levels[level], settings.margin};
    if (exposure.coverage[level] == 1 || !hazard.storms.touches(leg, settings.half_width + settings.margin))
      continue;
    found.coverage[level] = hazard.storms.touches(leg, settings.margin)
                                ? 1
                                : coverage(corridor, hazard, min_cut(corridor, hazard));
  }
  exposure.add(found);
}

}  // namespace

void Exposure::add(const Exposure& other) {
  touches_no_go = touches_no_go || other.touches_no_go;
  touches_lesser_cell = touches_lesser_cell || other.touches_lesser_cell;
  observed = std::min(observed, other.observed);
  lanes = std::min(lanes, other.lanes);
  for (std::size_t level = 0; level < level_count; ++level)
    coverage[level] = std::max(coverage[level], other.coverage[level]);
}

double Exposure::probability(const Settings& settings) const {
  double passes = 1;
  for (std::size_t level = 0; level < level_count; ++level)
    passes *= 1 - settings.level_probability[level] * coverage[level];
  return 1 - passes;
}

Status Exposure::status(const Settings& settings) const {
  if (touches_no_go) return Status::blocked;
  if (observed < least_observed) return Status::unknown;
  return touches_lesser_cell || probability(settings) >= least_impacted_probability - 1e-12 ? Status::impacted
                                                                                            : Status::clear;
}

LegMeasure measure_leg(const geo::Segment& leg, const Weather& weather, const ClearanceRule& rule) {
  const Corridor corridor(leg, rule.settings().half_width);
  LegMeasure measure{.exposure = no_go_exposure(leg, weather, rule, rule.full_lanes())};
  for (std::size_t level = 0; level < level_count; ++level) {
    const Hazard hazard{weather.levels[level], rule.settings().margin};
    measure.cuts[level] = min_cut(corridor, hazard);
    measure.exposure.coverage[level] = coverage(corridor, hazard, measure.cuts[level]);
  }
  return measure;
}

Exposure exposure_of(const Path& path, const Weather& weather, const ClearanceRule& rule) {
  Exposure exposure;
  for (const geo::Segment& leg : legs_of(path)) add_leg(exposure, leg, weather, rule);
  return exposure;
}

Exposure exposure_of(const std::vector<Stretch>& stretches, const Outlook& outlook,
                     const ClearanceRule& rule) {
  Exposure exposure;
  for (const auto& [way, step] : stretches) add_leg(exposure, way, outlook.best[step], rule);
  return exposure;
}

}  // namespace echoroute::routing
