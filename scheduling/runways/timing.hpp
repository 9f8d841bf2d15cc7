#pragma once

#include <span>
#include <vector>

#include "echoroute/scheduling/runways/lanes.hpp"

namespace echoroute::scheduling::runways {

/// Entries to put in place of a lane's from `from` up to `to`.
struct Patch {
  std::size_t runway = 0;
  std::size_t from = 0;
  std::size_t to = 0;
  Lane entries;
};

/// Gives a changed order its best times, looking only as far along the lane as the change is felt.
class Timing {
 public:
  explicit Timing(const Instance& instance);

  /// Times the patch's entries, and widens it over the neighbours that must move too.
  /// False if some flight would pass its latest time.
  [[nodiscard]] bool retime(const Lane& lane, Patch& patch);

 private:
  struct Bend {
    Tick at = 0;
    std::int64_t slope = 0;
  };

  bool retime_forward(const Lane& lane, Patch& patch) const;
  bool retime_balanced(const Lane& lane, Patch& patch);
  [[nodiscard]] Tick slack(Entry leader, Entry follower) const;
  bool balance(Lane& entries);
  bool balance_chain(Lane& entries);
  bool widen_gaps(const Lane& entries);

  const Instance* instance_;
  /// Whether separating neighbours separates every pair.
  bool neighbours_suffice_;
  std::vector<Tick> gaps_;
  std::vector<Bend> bends_;
};

}  // namespace echoroute::scheduling::runways
