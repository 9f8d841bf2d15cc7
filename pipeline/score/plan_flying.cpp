#include "echoroute/pipeline/score/plan_flying.hpp"

#include <algorithm>
#include <cmath>

#include "echoroute/pipeline/score/replay.hpp"

namespace echoroute::pipeline {
namespace {

const SeenCores* seen_near(const CoresByTime& seen, Time time) {
  const auto miss = [&](const auto& entry) { return std::chrono::abs(entry.first - time); };
  const auto end = seen.upper_bound(time + flying_tolerance);
  const auto nearest = std::ranges::min_element(seen.lower_bound(time - flying_tolerance), end, {}, miss);
  return nearest == end ? nullptr : &nearest->second;
}

/// Flies the track a mile at a time. An arrival that must wait after its entry does so at the edge of the
/// near field. Nothing if part of the flight was not observed.
std::optional<bool> meets_core(const PlannedFlight& row, const routing::Path& track,
                               const routing::Settings& settings, const CoresByTime& seen) {
  const auto to_fly = [&](double nm) { return whole_seconds(60 * nm / settings.speed_kt); };
  const double length_nm = length_of(track).nm();
  double flown_nm = 0;
  bool meets = false;
  for (const geo::Segment& leg : legs_of(track)) {
    const double parts = std::max(1.0, std::ceil(leg.length()));
    for (int part = 0; part < parts; ++part) {
      const double along_nm = flown_nm + leg.length() * (part + 0.5) / parts;
      const bool is_landing = row.flight.lands() && length_nm - along_nm < settings.inner.nm();
      const SeenCores* frame = seen_near(
          seen, is_landing ? *row.assigned - to_fly(length_nm - along_nm) : *row.entry + to_fly(along_nm));
      const geo::Segment way{leg.at(part / parts), leg.at((part + 1) / parts)};
      if (frame == nullptr || frame->unobserved.contains(way.at(0.5))) return std::nullopt;
      meets = meets || frame->cores.touches(way, {});
    }
    flown_nm += leg.length();
  }
  return meets;
}

bool changes_late(const PlannedFlight& before, const PlannedFlight& after, Time now) {
  if (!before.assigned || *before.assigned < now) return false;
  const Time due = before.takeoff >= now ? *before.takeoff : *before.assigned;
  return due < now + freeze_horizon &&
         (!after.assigned || std::chrono::abs(*after.assigned - *before.assigned) >= std::chrono::minutes(1));
}

}  // namespace

void FlownPlan::replan(const SolverInput& input, const routing::Chart& chart, Time now,
                       const routing::Weather& weather, routing::Outlook outlook, const CoresByTime& seen) {
  fly_until(now, chart.settings(), seen);
  Traffic traffic(input, chart, now, plan_.flights);
  const AdviseResult advice =
      Adviser(traffic.chart(), {.leg_details = false, .origins = traffic.origins()})
          .advise(Sight{.time = now, .weather = weather, .outlook = std::move(outlook)}, standing_);
  standing_ = advice.standing();
  traffic.follow(advice);
  RollingPlan next = traffic.plan();

  std::map<std::string_view, std::shared_ptr<const routing::Path>> track_of_route;
  for (std::size_t route = 0; route < chart.routes.size(); ++route) {
    // A flight on a route that is now held or transferred enters when its published track has reopened.
    const routing::Option& option = advice.advisory.routes[route].advice();
    const bool is_own = option.action == routing::Action::keep || option.action == routing::Action::detour;
    track_of_route[chart.airspace.routes[route].id] =
        std::make_shared<routing::Path>(is_own ? option.track.path : chart.routes[route]);
  }
  tracks_.resize(next.flights.size());
  for (std::size_t index = 0; index < next.flights.size(); ++index) {
    const PlannedFlight& row = next.flights[index];
    if (began_ && changes_late(plan_.flights[index], row, now)) ++score_.late_changes;
    if (row.entry >= now) tracks_[index] = track_of_route.at(row.flight.route);
  }
  began_ = began_.value_or(now);
  plan_ = std::move(next);
}

void FlownPlan::fly_until(Time end, const routing::Settings& settings, const CoresByTime& seen) {
  for (std::size_t index = 0; index < tracks_.size(); ++index) {
    const PlannedFlight& row = plan_.flights[index];
    if (!tracks_[index] || !row.assigned || *row.assigned >= end) continue;
    const std::optional<bool> meets = meets_core(row, *tracks_[index], settings, seen);
    score_.judged += meets ? 1 : 0;
    if (meets.value_or(false)) score_.met_core.push_back(row.flight.id);
    tracks_[index].reset();
  }
}

FlyingScore FlownPlan::finish(Time end, const routing::Settings& settings, const CoresByTime& seen) {
  fly_until(end, settings, seen);
  for (const PlannedFlight& row : plan_.flights) {
    if (row.flight.time >= began_ && row.flight.time < end) score_.totals.add(row);
  }
  return score_;
}

}  // namespace echoroute::pipeline
