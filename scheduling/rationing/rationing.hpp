#pragma once

#include <optional>
#include <string>
#include <vector>

#include "echoroute/scheduling/runways/problem.hpp"
#include "echoroute/scheduling/slots/problem.hpp"

namespace echoroute::scheduling::rationing {

// Ration by schedule: flights are served one by one, by priority and then in the order of the schedule, and
// each takes the first time at which the slot model's limits, its runway and its aircraft allow it.

/// One way that a flight may go.
struct Way {
  std::vector<Passage> passages;
  /// The runway times for which it is on offer.
  Interval open{Time::min(), Time::max()};
  /// Places where it takes up room, but for which it can no longer wait.
  std::vector<Passage> unavoidable{};
};

struct Assignment {
  Time time;
  std::size_t way = 0;
  std::optional<std::size_t> runway;  ///< At an airport that has runways for it.
};

/// How a flight depends on the one that its aircraft flies before.
struct Connection {
  enum class Kind {
    turn,        ///< At least `gap` later, and only if that one is placed.
    next_leg,    ///< At least `gap` later, unless that one is left out.
    same_flight  ///< The landing of that take-off: exactly `gap` later, and both are placed or neither.
  };
  Kind kind = Kind::turn;
  std::size_t before = 0;
  Seconds gap{};
};

struct Request {
  Direction movement = Direction::arrival;
  /// Delay counts from here. Where no runway spaces the flight, it is delayed by whole slots.
  Time planned;
  /// Both are allowed. A flight whose latest time is before its earliest is left out.
  Time earliest;
  Time latest;
  /// Lower numbers are served first, and equal ones by `queued_at`.
  int priority = 0;
  Time queued_at;
  std::vector<Way> ways;  ///< The preferred one first.
  std::size_t airport = 0;
  std::size_t spacing_class = 0;
  std::optional<Connection> follows;

  enum class Commitment {
    open,        ///< It keeps its previous time only where that costs nothing.
    frozen,      ///< It keeps its previous time if that is still possible.
    controlled,  ///< Likewise, and it moves earlier only by `least_advance` or more.
    flown        ///< Its previous time is a fact, whatever limits it broke.
  };
  Commitment commitment = Commitment::open;
  std::optional<Assignment> previous;
  /// A controlled flight that could keep its time is brought forward to no time after this.
  Time latest_advance = Time::max();
  /// The rates from here on shift with every forecast. So a controlled flight moves earlier to such a
  /// time only to be on time again.
  Time loose_from = Time::max();
};

[[nodiscard]] inline Time passing_time(const Request& request, const Passage& passage, Time at_runway) {
  return request.movement == Direction::arrival ? at_runway - passage.from_runway
                                                : at_runway + passage.from_runway;
}

struct Problem {
  /// The slot, the resources and their capacities. Its flights and Γ are not used.
  SlotProblem limits;
  /// Each one's runways and spacing, with no flights.
  std::vector<RunwayProblem> airports;
  /// Connections must form chains, in which no flight is followed twice.
  std::vector<Request> requests;
  /// No limit applies to what is passed before this, though rolling limits still count it.
  Time now;
  Seconds least_advance{};
};

/// The requests that are not flown may span no more than this.
inline constexpr std::chrono::days longest_span{400};

struct Allocation {
  std::optional<Assignment> assignment;
  /// What held the flight longest: a resource's name, "runway" or "aircraft". Empty if nothing did.
  std::string cause;
};

/// An allocation for each request. Of serving all afresh, and keeping each previous time that still fits, it
/// is the one that leaves fewer flights out, else the one with a slot or more less delay, else the one nearer
/// to the previous times. Its time grows in step with the number of flights. Throws std::invalid_argument for
/// a request that refers to nothing. Safe to call from many threads.
[[nodiscard]] std::vector<Allocation> solve(const Problem& problem);

}  // namespace echoroute::scheduling::rationing
