#include "echoroute/scheduling/recovery/occupancy.hpp"

#include <algorithm>
#include <ranges>

namespace echoroute::scheduling::recovery {

namespace {

Second after_closures(const Way& way, Second time) {
  for (const auto& [from, until] : way.barred) {
    if (from <= time && time < until) time = until;
  }
  return time;
}

}  // namespace

Occupancy::Occupancy(const Model& model)
    : model_(&model), passings_(model.lanes.size()), room_(model.limits) {}

void Occupancy::add(const Way& way, Second time) {
  for (const LaneUse& use : way.lanes) {
    std::vector<Passing>& lane = passings_[use.lane];
    lane.push_back({.time = time + use.offset, .type = static_cast<std::uint32_t>(use.type)});
    for (std::size_t at = lane.size() - 1; at > 0 && lane[at - 1].time > lane[at].time; --at) {
      std::swap(lane[at - 1], lane[at]);
    }
  }
  for (const Use& use : way.quotas) {
    --room_[model_->cell(use, time)];
  }
}

void Occupancy::remove(const Way& way, Second time) {
  for (const LaneUse& use : way.lanes) {
    std::vector<Passing>& lane = passings_[use.lane];
    auto own = std::prev(lane.end());
    while (own->time != time + use.offset || own->type != use.type) {
      --own;
    }
    lane.erase(own);
  }
  for (const Use& use : way.quotas) {
    ++room_[model_->cell(use, time)];
  }
}

Second Occupancy::clear_of_lane(const LaneUse& use, Second time) const {
  const Lane& lane = model_->lanes[use.lane];
  const std::vector<Passing>& others = passings_[use.lane];
  Second own = time + use.offset;
  auto other = others.end();
  while (other != others.begin() && std::prev(other)->time + lane.longest_gap > own) {
    --other;
  }
  for (; other != others.end() && other->time < own + lane.longest_gap; ++other) {
    if (own + lane.gap(use.type, other->type) > other->time) {
      own = std::max(own, other->time + lane.gap(other->type, use.type));
    }
  }
  return own - use.offset;
}

Second Occupancy::within_quota(const Use& use, Second time) const {
  const Second step = model_->quotas[use.index].step;
  while (time <= model_->horizon && room_[model_->cell(use, time)] <= 0) {
    time += step - ((time + use.offset) % step);
  }
  return time;
}

Second Occupancy::earliest(const Way& way, Second from) const {
  // Go round the lanes and the quotas until each in turn has accepted the same time.
  const std::size_t checks = way.lanes.size() + 1;
  Second time = from;
  std::size_t agreed = 0;
  for (std::size_t check = 0; agreed < checks && time <= model_->horizon;
       check = check + 1 == checks ? 0 : check + 1) {
    Second next = time;
    if (check < way.lanes.size()) {
      next = clear_of_lane(way.lanes[check], time);
    } else {
      for (const Use& use : way.quotas) {
        next = within_quota(use, next);
      }
      next = after_closures(way, next);
    }
    agreed = next == time ? agreed + 1 : 0;
    time = next;
  }
  return time <= model_->horizon ? time : never;
}

Second Occupancy::behind_all(const Way& way) const {
  Second time = 0;
  for (const LaneUse& use : way.lanes) {
    if (!passings_[use.lane].empty()) {
      time = std::max(time, passings_[use.lane].back().time - use.offset);
    }
  }
  return time;
}

Second Occupancy::last_on_runway(const Way& way, Second time) const {
  const std::vector<Passing>& runway = passings_[way.lanes.front().lane];
  for (const Passing& other : std::views::reverse(runway)) {
    if (other.time <= time) return other.time;
  }
  return 0;
}

std::string Occupancy::obstacle(const Way& way, Second time) const {
  std::string name;
  Second longest = time;
  const auto consider = [&](const std::string& candidate, Second until) {
    if (until > longest) {
      longest = until;
      name = candidate;
    }
  };
  for (const Use& use : way.quotas) {
    consider(model_->quotas[use.index].name, within_quota(use, time));
  }
  for (const LaneUse& use : way.lanes) {
    consider(model_->lanes[use.lane].name, clear_of_lane(use, time));
  }
  consider(model_->lanes[way.lanes.front().lane].name, after_closures(way, time));
  return name;
}

}  // namespace echoroute::scheduling::recovery
