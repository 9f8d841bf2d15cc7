#include "echoroute/scheduling/rationing/rationing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <string_view>
#include <tuple>

#include "echoroute/scheduling/core/violations.hpp"
#include "echoroute/scheduling/rationing/bookings.hpp"

namespace echoroute::scheduling::rationing {
namespace {

using Commitment = Request::Commitment;
using Kind = Connection::Kind;

/// For how long each thing has held one flight.
class Waits {
 public:
  void add(std::string_view cause, Seconds wait) {
    if (wait > Seconds(0)) waits_[cause] += wait;
  }
  [[nodiscard]] std::string longest() const {
    return waits_.empty() ? "" : std::string(std::ranges::max_element(waits_, {}, [](const auto& entry) {
                                               return entry.second;
                                             })->first);
  }

 private:
  std::map<std::string_view, Seconds> waits_;
};

class Rationer {
 public:
  Rationer(const Problem& problem, Bookings empty)
      : problem_(problem),
        bookings_(std::move(empty)),
        allocations_(problem.requests.size()),
        served_(problem.requests.size()),
        landing_of_(problem.requests.size()) {
    for (std::size_t index = 0; index < problem.requests.size(); ++index) {
      const Request& request = problem.requests[index];
      if (request.follows && request.follows->kind == Kind::same_flight)
        landing_of_[request.follows->before] = index;
      if (request.commitment == Commitment::flown) settle(index, request.previous);
    }
  }

  /// Serves flights of one priority, in order. Those that are to keep their times are offered them first.
  void serve_all(std::span<const std::size_t> flights, bool keep_open_ones) {
    for (const std::size_t flight : flights) {
      if (problem_.requests[flight].commitment != Commitment::open) keep(flight);
    }
    for (const std::size_t flight : flights) {
      if (keep_open_ones) keep(flight);
    }
    for (const std::size_t flight : flights) serve_chain(flight);
  }

  /// Brings a controlled flight that has kept its time forward, if room has been left.
  void advance(std::size_t flight) {
    const Request& request = problem_.requests[flight];
    const Allocation kept = allocations_[flight];
    if (request.commitment != Commitment::controlled || !kept.assignment ||
        kept.assignment->time != request.previous->time ||
        (request.follows && request.follows->kind == Kind::same_flight))
      return;
    const std::optional<std::size_t> landing = landing_of_[flight];
    const Allocation its_landing = landing ? allocations_[*landing] : Allocation();
    bookings_.remove(request, *kept.assignment);
    if (landing) bookings_.remove(problem_.requests[*landing], *its_landing.assignment);
    Waits waits;
    const Time until = std::min(kept.assignment->time - problem_.least_advance, request.latest_advance);
    if (place(flight, aircraft_ready(request), until, waits)) return;
    settle(flight, kept.assignment, kept.cause);
    if (landing) settle(*landing, its_landing.assignment, its_landing.cause);
  }

  [[nodiscard]] std::vector<Allocation> take() { return std::move(allocations_); }

 private:
  void settle(std::size_t flight, const std::optional<Assignment>& assignment, std::string cause = "") {
    served_[flight] = true;
    allocations_[flight] = {assignment, std::move(cause)};
    if (assignment) bookings_.add(problem_.requests[flight], *assignment);
  }

  /// Time::max() if its aircraft will not come.
  [[nodiscard]] Time aircraft_ready(const Request& request) const {
    if (!request.follows) return Time::min();
    const std::optional<Assignment>& before = allocations_[request.follows->before].assignment;
    if (before) return before->time + request.follows->gap;
    return request.follows->kind == Kind::next_leg ? Time::min() : Time::max();
  }

  /// The runway that is free first. Of equals it is the previous one, and else one that serves only this
  /// direction, so that mixed runways are left to those who need them.
  [[nodiscard]] std::pair<Time, std::size_t> first_free_runway(const Request& request, Time from) const {
    const std::vector<Runway>& runways = problem_.airports[request.airport].runways;
    std::tuple best{Time::max(), true, true, std::size_t{0}};
    for (std::size_t runway = 0; runway < runways.size(); ++runway) {
      const bool is_new = !request.previous || request.previous->runway != runway;
      best = std::min(best, {bookings_.free_from(request, runway, from), is_new,
                             runways[runway].mode == RunwayMode::mixed, runway});
    }
    return {std::get<0>(best), std::get<3>(best)};
  }

  [[nodiscard]] bool is_too_small_a_move(const Request& request, Time time) const {
    if (request.commitment != Commitment::controlled) return false;
    const Seconds later = time - request.previous->time;
    if (later < Seconds(0))
      return -later < problem_.least_advance ||
             (time >= request.loose_from && time >= request.planned + problem_.limits.slot);
    // The further off a time is, the less sure, so it moves by half the wait to come. It leaves a fifth of
    // the delay that is left to it, so that no flight is cancelled for steadiness' sake.
    const Seconds least =
        std::max<Seconds>(problem_.least_advance, (request.previous->time - problem_.now) / 2);
    return later >= std::chrono::minutes(1) &&
           later < std::min(least, 4 * (request.latest - request.previous->time) / 5);
  }

  [[nodiscard]] std::optional<Assignment> first_fit_on(const Request& request, std::size_t index, Time from,
                                                       Time until, Waits& waits) const {
    const Way& way = request.ways[index];
    const Seconds slot = problem_.limits.slot;
    const bool on_runways = bookings_.has_runways(request);
    if (way.open.start > until) return std::nullopt;
    Time time = std::max(from, way.open.start);
    // A landing follows its take-off to the second.
    const bool follows_takeoff = request.follows && request.follows->kind == Kind::same_flight;
    if (!on_runways && !follows_takeoff)
      time = request.planned + (time - request.planned + slot - Seconds(1)) / slot * slot;
    while (time <= until && time < way.open.end) {
      Time next = time + slot;
      if (is_too_small_a_move(request, time)) {
        if (on_runways) next = time < request.previous->time ? std::min(next, request.previous->time) : next;
      } else if (const Passage* full = bookings_.full_passage(request, way, time)) {
        if (on_runways) next -= passing_time(request, *full, time).time_since_epoch() % slot;
        waits.add(problem_.limits.resources[full->resource].name, next - time);
      } else if (!on_runways) {
        return Assignment{time, index};
      } else {
        const auto [free, runway] = first_free_runway(request, time);
        if (free == time) return Assignment{time, index, runway};
        next = free;
        waits.add("runway", next - time);
      }
      time = next;
    }
    return std::nullopt;
  }

  /// The earliest over all ways. Of equals it is the previous one, and else the first.
  [[nodiscard]] std::optional<Assignment> first_fit(const Request& request, Time from, Time until,
                                                    Waits& waits) const {
    std::optional<Assignment> best;
    from = std::max(from, request.earliest);
    until = std::min(until, request.latest);
    for (std::size_t way = 0; way < request.ways.size(); ++way) {
      const std::optional<Assignment> found =
          first_fit_on(request, way, from, best ? best->time : until, waits);
      const bool is_previous = request.previous && request.previous->way == way;
      if (found && (!best || found->time < best->time || is_previous)) best = found;
    }
    return best;
  }

  /// Places the flight between the two times, and with it its landing if that is in the problem too.
  bool place(std::size_t flight, Time from, Time until, Waits& waits) {
    const Request& request = problem_.requests[flight];
    while (const std::optional<Assignment> own = first_fit(request, from, until, waits)) {
      if (!landing_of_[flight]) {
        settle(flight, own, waits.longest());
        return true;
      }
      const Request& arrival = problem_.requests[*landing_of_[flight]];
      const Seconds flying = arrival.follows->gap;
      bookings_.add(request, *own);
      const std::optional<Assignment> landing = first_fit(arrival, own->time + flying, until + flying, waits);
      bookings_.remove(request, *own);
      if (!landing) break;
      if (landing->time == own->time + flying) {
        settle(flight, own, waits.longest());
        settle(*landing_of_[flight], landing, waits.longest());
        return true;
      }
      from = landing->time - flying;
    }
    return false;
  }

  void keep(std::size_t flight) {
    const Request& request = problem_.requests[flight];
    if (served_[flight] || !request.previous) return;
    if (request.follows &&
        (!served_[request.follows->before] || request.previous->time < aircraft_ready(request)))
      return;
    Waits unused;
    place(flight, request.previous->time, request.previous->time, unused);
  }

  void serve(std::size_t flight) {
    const Request& request = problem_.requests[flight];
    const Time ready = std::max(aircraft_ready(request), request.earliest);
    Waits waits;
    waits.add("aircraft", ready - request.earliest);
    if (ready <= request.latest && place(flight, ready, request.latest, waits)) return;
    settle(flight, std::nullopt, waits.longest());
    if (landing_of_[flight]) settle(*landing_of_[flight], std::nullopt, waits.longest());
  }

  /// The flights that its aircraft flies first are served first, with its priority.
  void serve_chain(std::size_t flight) {
    std::vector<std::size_t> chain;
    for (std::optional next = flight; next && !served_[*next];) {
      chain.push_back(*next);
      require(chain.size() <= served_.size(), "the connections", "form a cycle");
      const std::optional<Connection>& follows = problem_.requests[*next].follows;
      next = follows ? std::optional(follows->before) : std::nullopt;
    }
    std::ranges::reverse(chain);
    for (const std::size_t next : chain) {
      if (!served_[next]) serve(next);
    }
  }

  const Problem& problem_;
  Bookings bookings_;
  std::vector<Allocation> allocations_;
  std::vector<bool> served_;
  std::vector<std::optional<std::size_t>> landing_of_;
};

std::vector<Allocation> ration(const Problem& problem, const Bookings& empty, bool keep_open_ones) {
  std::vector<std::size_t> order(problem.requests.size());
  std::iota(order.begin(), order.end(), 0);
  const auto priority = [&](std::size_t index) { return problem.requests[index].priority; };
  std::ranges::stable_sort(order, {}, [&](std::size_t index) {
    return std::pair(priority(index), problem.requests[index].queued_at);
  });
  Rationer rationer(problem, empty);
  for (auto first = order.begin(); first != order.end();) {
    const auto end = std::ranges::upper_bound(order, priority(*first), {}, priority);
    rationer.serve_all({first, end}, keep_open_ones);
    first = end;
  }
  for (const std::size_t flight : order) rationer.advance(flight);
  return rationer.take();
}

struct Merit {
  int left_out = 0;
  Seconds delay{};
  /// Squared, so that moving a whole queue a little is nearer than sending its first flight to the back.
  double squared_change = 0;
};

Merit merit_of(const Problem& problem, const std::vector<Allocation>& allocations) {
  Merit merit;
  for (std::size_t index = 0; index < allocations.size(); ++index) {
    const Request& request = problem.requests[index];
    const std::optional<Assignment>& assignment = allocations[index].assignment;
    merit.left_out += assignment ? 0 : 1;
    if (assignment) merit.delay += assignment->time - request.planned;
    if (assignment && request.previous)
      merit.squared_change += std::pow(in_minutes(assignment->time - request.previous->time), 2);
  }
  return merit;
}

void validate_requests(const Problem& problem) {
  validate(problem.limits);
  for (const Request& request : problem.requests) {
    require(request.airport < problem.airports.size() &&
                request.spacing_class < problem.airports[request.airport].classes.size(),
            "a request", "has no airport or no spacing class");
    require(!request.follows || request.follows->before < problem.requests.size(), "a request",
            "follows one that does not exist");
    require(request.previous || request.commitment == Commitment::open, "a request",
            "is committed to no time");
    require(
        !request.previous || (request.previous->way < request.ways.size() &&
                              (!request.previous->runway ||
                               *request.previous->runway < problem.airports[request.airport].runways.size())),
        "a request", "had a way or a runway that does not exist");
    for (const Way& way : request.ways) {
      const auto exists = [&](const Passage& passage) {
        return passage.resource < problem.limits.resources.size();
      };
      require(std::ranges::all_of(way.passages, exists) && std::ranges::all_of(way.unavoidable, exists),
              "a request", "passes a resource that does not exist");
    }
  }
}

}  // namespace

std::vector<Allocation> solve(const Problem& problem) {
  validate_requests(problem);
  const Bookings empty(problem);
  std::vector<Allocation> afresh = ration(problem, empty, false);
  const auto could_keep = [](const Request& request) {
    return request.previous && request.commitment == Commitment::open;
  };
  if (std::ranges::none_of(problem.requests, could_keep)) return afresh;

  std::vector<Allocation> kept = ration(problem, empty, true);
  const Merit fresh = merit_of(problem, afresh);
  const Merit steady = merit_of(problem, kept);
  if (fresh.left_out != steady.left_out) return fresh.left_out < steady.left_out ? afresh : kept;
  if (std::chrono::abs(fresh.delay - steady.delay) >= problem.limits.slot)
    return fresh.delay < steady.delay ? afresh : kept;
  return fresh.squared_change < steady.squared_change ? afresh : kept;
}

}  // namespace echoroute::scheduling::rationing
