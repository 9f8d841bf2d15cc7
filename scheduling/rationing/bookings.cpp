#include "echoroute/scheduling/rationing/bookings.hpp"

#include <algorithm>

#include "echoroute/scheduling/core/violations.hpp"

namespace echoroute::scheduling::rationing {
namespace {

/// From now, or the first passage after it, to the last that any open request could make.
Interval booking_span(const Problem& problem) {
  Interval span{Time::max(), Time::min()};
  for (const Request& request : problem.requests) {
    if (request.commitment == Request::Commitment::flown || request.latest < request.earliest) continue;
    for (const Way& way : request.ways) {
      for (const Passage& passage : way.passages) {
        span.start = std::min(span.start, passing_time(request, passage, request.earliest));
        span.end = std::max(span.end, passing_time(request, passage, request.latest));
      }
    }
  }
  if (span.end < problem.now) return {problem.now, problem.now};
  span.start = std::max(span.start, problem.now + longest_rate_window) - longest_rate_window;
  require(span.end - span.start <= longest_span, "the flights", "span too long a time");
  return span;
}

std::vector<Passage> all_passages(const Way& way) {
  std::vector<Passage> all = way.passages;
  all.insert(all.end(), way.unavoidable.begin(), way.unavoidable.end());
  return all;
}

}  // namespace

Bookings::Bookings(const Problem& problem) : problem_(&problem) {
  const SlotProblem& limits = problem.limits;
  const Interval span = booking_span(problem);
  first_slot_ = limits.slot_of(span.start);
  end_slot_ = limits.slot_of(span.end) + 1;
  for (const SlotResource& resource : limits.resources) {
    std::vector<double> allowances;
    for (Slot slot = first_slot_; slot < end_slot_; ++slot)
      allowances.push_back(limits.allowance(resource, slot));
    resources_.push_back(
        {RateCounter(std::move(allowances), static_cast<std::size_t>(longest_rate_window / limits.slot))});
  }
  for (const RunwayProblem& airport : problem.airports) {
    runways_.emplace_back(airport.runways.size());
    Seconds& widest = widest_separations_.emplace_back();
    for (const SpacingClass& each : airport.classes)
      widest = std::max(widest, std::ranges::max(each.separation));
  }
}

bool Bookings::keeps_limits(std::size_t resource, Slot slot) const {
  const SlotResource& limited = problem_->limits.resources[resource];
  const std::map<Slot, int>& flights = resources_[resource].flights;
  return std::ranges::all_of(limited.limits, [&](const RollingLimit& limit) {
    const Slot length = limit.window / problem_->limits.slot;
    auto leaving = flights.lower_bound(slot - length + 1);
    auto entering = leaving;
    int inside = 0;
    for (Slot last = slot; last < slot + length; ++last) {
      for (; entering != flights.end() && entering->first <= last; ++entering) inside += entering->second;
      for (; leaving != entering && leaving->first <= last - length; ++leaving) inside -= leaving->second;
      if (inside >= limited.scaled(limit)) return false;
    }
    return true;
  });
}

const Passage* Bookings::full_passage(const Request& request, const Way& way, Time time) const {
  const auto full = std::ranges::find_if(way.passages, [&](const Passage& passage) {
    const Time passing = passing_time(request, passage, time);
    if (passing < problem_->now) return false;
    const Slot slot = problem_->limits.slot_of(passing);
    return !resources_[passage.resource].rate.has_room(static_cast<std::size_t>(slot - first_slot_)) ||
           !keeps_limits(passage.resource, slot);
  });
  return full == way.passages.end() ? nullptr : &*full;
}

bool Bookings::has_runways(const Request& request) const {
  return std::ranges::any_of(problem_->airports[request.airport].runways,
                             [&](const Runway& runway) { return serves(runway.mode, request.movement); });
}

Time Bookings::free_from(const Request& request, std::size_t runway, Time from) const {
  const RunwayProblem& airport = problem_->airports[request.airport];
  if (!serves(airport.runways[runway].mode, request.movement)) return Time::max();
  const SpacingClass& own = airport.classes[request.spacing_class];
  const RunwayUses& uses = runways_[request.airport][runway];
  const Seconds widest = widest_separations_[request.airport];
  Time time = from;
  for (Time tried = Time::min(); time != tried && time <= request.latest;) {
    tried = time;
    for (const Closure& closure : airport.runways[runway].closures) {
      const bool closes = serves(closure.stops, request.movement) && closure.when.start < closure.when.end;
      if (closes && closure.when.overlaps({time, time + own.occupancy})) time = closure.when.end;
    }
    for (auto use = uses.upper_bound(time - widest); use != uses.end() && use->first < time + widest; ++use) {
      const auto& [start, other] = *use;
      if (time + own.separation[other] > start)
        time = std::max(time, start + airport.classes[other].separation[request.spacing_class]);
    }
  }
  return time;
}

void Bookings::add(const Request& request, const Assignment& assignment) {
  for (const Passage& passage : all_passages(request.ways[assignment.way])) {
    ResourceLoad& load = resources_[passage.resource];
    const Slot slot = problem_->limits.slot_of(passing_time(request, passage, assignment.time));
    if (!problem_->limits.resources[passage.resource].limits.empty()) ++load.flights[slot];
    if (slot < first_slot_ || slot >= end_slot_) continue;
    // Flights that have gone beyond a rate are not made up for by those still to go.
    const auto period = static_cast<std::size_t>(slot - first_slot_);
    if (load.rate.has_room(period)) load.rate.add(period);
  }
  if (assignment.runway)
    runways_[request.airport][*assignment.runway].emplace(assignment.time, request.spacing_class);
}

void Bookings::remove(const Request& request, const Assignment& assignment) {
  for (const Passage& passage : all_passages(request.ways[assignment.way])) {
    ResourceLoad& load = resources_[passage.resource];
    const Slot slot = problem_->limits.slot_of(passing_time(request, passage, assignment.time));
    if (!problem_->limits.resources[passage.resource].limits.empty()) --load.flights[slot];
    if (slot >= first_slot_ && slot < end_slot_)
      load.rate.add(static_cast<std::size_t>(slot - first_slot_), -1);
  }
  if (assignment.runway) runways_[request.airport][*assignment.runway].erase(assignment.time);
}

}  // namespace echoroute::scheduling::rationing
