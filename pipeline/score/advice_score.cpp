#include "echoroute/pipeline/score/advice_score.hpp"

#include "echoroute/pipeline/api/adviser.hpp"
#include "echoroute/pipeline/weather/outlook.hpp"
#include "echoroute/pipeline/weather/storms.hpp"

namespace echoroute::pipeline {

/// Flies paths through the frames that followed one start, a minute at a time.
class AdviceScore::Hindsight {
 public:
  Hindsight(AdviceScore& score, const ReplayCase& start, const PicturePlane& plane)
      : seen_(score.seen_), settings_(score.chart_.settings()), start_(start), plane_(plane) {}

  const Seen& seen_in(const Frame& frame) {
    const auto [found, is_new] = seen_.try_emplace(*frame.time);
    if (is_new) {
      const vision::Field part = plane_.crop(frame.field);
      routing::Settings with_clutter = settings_;
      with_clutter.min_cell_km2 = 0;
      found->second = {trace_weather(part, plane_, settings_),
                       trace_storms(part, settings_.avoid_dbz, plane_, with_clutter)};
    }
    return found->second;
  }

  /// One route's share of a score; nothing unless the whole flight was observed.
  std::optional<PathScore> judge(const routing::Option& advice, const routing::Chart& chart,
                                 std::size_t route) {
    if (advice.action == routing::Action::hold) return PathScore{.routes = 1, .held = 1};
    const auto minutes = fly(advice.track.path, 0);
    PathScore score{.routes = 1, .out_of_echo = 1, .out_of_margin = 1, .extra_nm = advice.extra.nm()};
    for (const auto& [way, seen] : minutes) {
      if (seen->weather.unobserved.contains(way.at(0.5))) return std::nullopt;
      if (seen->echo.touches(way, {})) score.out_of_echo = 0;
      if (routing::Sky(chart, seen->weather).best_for(route).is_stormy({way})) score.out_of_margin = 0;
    }
    return minutes.empty() ? std::nullopt : std::optional(score);
  }

  /// What a flight that entered the route after so many minutes met.
  routing::Status status(const routing::Path& track, double entry_min, const routing::Chart& chart,
                         std::size_t route) {
    const auto minutes = fly(track, entry_min);
    routing::Exposure met{.observed = minutes.empty() ? 0.0 : 1.0};
    for (const auto& [way, seen] : minutes) {
      if (!met.touches_no_go)
        met.add(exposure_of(std::array{routing::Stretch{way}},
                            routing::Sky(chart, seen->weather).best_for(route)));
    }
    return met.status(settings_);
  }

  [[nodiscard]] bool sees_through(const routing::Path& route) { return !fly(route, 0).empty(); }

 private:
  /// Empty if the archive has no frame for some minute of the flight.
  std::vector<std::pair<geo::Segment, const Seen*>> fly(const routing::Path& path, double entry_min) {
    std::vector<std::pair<geo::Segment, const Seen*>> minutes;
    double minute = entry_min;
    for (const geo::Segment& leg : legs_of(path)) {
      const double leg_min = 60 * leg.length() / settings_.speed_kt;
      const double parts = std::max(std::ceil(leg_min), 1.0);
      for (int part = 0; part < parts; ++part) {
        const Frame* frame =
            nearest_frame(std::chrono::seconds(std::lround(60 * (minute + leg_min * (part + 0.5) / parts))));
        if (frame == nullptr) return {};
        minutes.emplace_back(geo::Segment{leg.at(part / parts), leg.at((part + 1) / parts)},
                             &seen_in(*frame));
      }
      minute += leg_min;
    }
    return minutes;
  }

  [[nodiscard]] const Frame* nearest_frame(std::chrono::seconds lead) const {
    const auto miss = [&](const Frame* frame) {
      return std::chrono::abs(*frame->time - *start_.forecast.newest.time - lead);
    };
    const Frame* nearest =
        std::ranges::min(&start_.forecast.newest, std::ranges::min(start_.followed, {}, miss), {}, miss);
    const bool is_past_the_end =
        *start_.forecast.newest.time + lead > *start_.followed.back()->time + std::chrono::minutes(1);
    return miss(nearest) <= flying_tolerance && !is_past_the_end ? nearest : nullptr;
  }

  std::map<Time, Seen>& seen_;
  const routing::Settings& settings_;
  const ReplayCase& start_;
  const PicturePlane& plane_;
};

namespace {

void add_to(PathScore& total, const PathScore& one) {
  total = {total.routes + one.routes, total.held + one.held, total.out_of_echo + one.out_of_echo,
           total.out_of_margin + one.out_of_margin, total.extra_nm + one.extra_nm};
}

void add_to(StatusScore& score, Reliability& blocked, const routing::Prospect& said, routing::Status present,
            routing::Status met) {
  using routing::Status;
  if (met == Status::unknown || said.status == Status::unknown || present == Status::unknown) return;
  const double was_blocked = met == Status::blocked ? 1 : 0;
  blocked.add(said.blocked_probability, present == Status::blocked, met == Status::blocked);
  ++score.routes;
  score.came_true += said.status == met ? 1 : 0;
  score.persistence_came_true += present == met ? 1 : 0;
  score.missed += met == Status::blocked && said.status == Status::clear ? 1 : 0;
  score.squared_error += std::pow(said.blocked_probability - was_blocked, 2);
  score.persistence_squared_error += (present == Status::blocked) == (met == Status::blocked) ? 0 : 1;
}

}  // namespace

AdviceScore::AdviceScore(const routing::Chart& chart, const std::vector<std::chrono::minutes>& leads)
    : chart_(chart), issuability_(chart) {
  for (const std::chrono::minutes lead : leads) statuses_.push_back({lead});
}

std::chrono::minutes AdviceScore::horizon() const {
  geo::Length longest;
  for (const routing::Path& route : chart_.routes) longest = std::max(longest, length_of(route));
  const double flight_min = 60 * (longest + chart_.settings().max_detour).nm() / chart_.settings().speed_kt;
  return statuses_.back().lead + std::chrono::minutes(std::lround(flight_min));
}

void AdviceScore::add_closures(const ReplayCase& start, const routing::Outlook& outlook,
                               Hindsight& hindsight) {
  using routing::Status;
  for (std::size_t airport = 0; airport < chart_.airports.size(); ++airport) {
    const routing::AirportState said = judge_airport(
        routing::Sky(chart_, hindsight.seen_in(start.forecast.newest).weather, outlook), airport);
    for (const StatusScore& score : statuses_) {
      const auto step =
          static_cast<std::size_t>(std::lround(static_cast<double>(score.lead.count()) / routing::step_min));
      const Frame* came = start.frame_at(std::chrono::minutes(step * routing::step_min));
      if (came == nullptr) continue;
      const routing::AirportState met =
          judge_airport(routing::Sky(chart_, hindsight.seen_in(*came).weather), airport);
      for (const routing::Direction kind : routing::both_directions) {
        if (said.ends[kind].status == Status::unknown || met.ends[kind].status == Status::unknown) continue;
        closed_airports_.add(said.ends[kind].closed_probability[step],
                             said.ends[kind].status == Status::blocked,
                             met.ends[kind].status == Status::blocked);
      }
    }
  }
}

void AdviceScore::add(const ReplayCase& start) {
  const Frame& newest = start.forecast.newest;
  std::erase_if(seen_, [&](const auto& entry) { return entry.first < *newest.time; });
  const PicturePlane plane(require_place(newest), newest.field.width(), newest.field.height(), chart_);
  Hindsight hindsight(*this, start, plane);
  const auto is_judged = [&](const routing::Path& route) { return hindsight.sees_through(route); };
  const routing::Outlook outlook = trace_outlook(start.forecast.nowcast, plane, chart_.settings());
  issuability_.add(start, outlook, [&](const Frame& frame) -> const routing::Weather& {
    return hindsight.seen_in(frame).weather;
  });
  add_closures(start, outlook, hindsight);
  if (std::ranges::none_of(chart_.routes, is_judged)) return;

  const routing::Weather& weather = hindsight.seen_in(newest).weather;
  const Adviser adviser(chart_, {.leg_details = false});
  const routing::Advisory ahead = adviser.advise(sight_of(newest, weather, outlook)).advisory;
  const routing::Advisory present = adviser.advise(sight_of(newest, weather)).advisory;
  for (std::size_t route = 0; route < chart_.routes.size(); ++route) {
    // A hold counts only where a flight could have been judged, and both ways are judged on the same cases.
    if (!is_judged(chart_.routes[route])) continue;
    const auto with = hindsight.judge(ahead.routes[route].advice(), chart_, route);
    const auto without = hindsight.judge(present.routes[route].advice(), chart_, route);
    if (with && without) {
      add_to(with_forecast_, *with);
      add_to(without_forecast_, *without);
    }
    for (StatusScore& score : statuses_) {
      const auto step =
          static_cast<std::size_t>(std::lround(static_cast<double>(score.lead.count()) / routing::step_min));
      add_to(score, blocked_routes_, ahead.routes[route].timeline[step], present.routes[route].status,
             hindsight.status(ahead.routes[route].published.path,
                              static_cast<double>(step * routing::step_min), chart_, route));
    }
  }
}

}  // namespace echoroute::pipeline
