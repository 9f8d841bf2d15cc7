#include "echoroute/scheduling/slots/windows.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace echoroute::scheduling::slots {
namespace {

/// Runs that one window could span become one.
std::vector<SlotRun> joined_runs(std::vector<SlotRun> runs, Slot longest_window) {
  std::ranges::sort(runs, {}, &SlotRun::first);
  std::vector<SlotRun> joined;
  for (const SlotRun& run : runs) {
    if (joined.empty() || run.first - joined.back().last >= longest_window) joined.push_back(run);
    joined.back().last = std::max(joined.back().last, run.last);
  }
  return joined;
}

/// Whether a shorter limit, laid end to end, already keeps this one.
bool follows_from_shorter(const SlotResource& resource, const RollingLimit& limit) {
  return std::ranges::any_of(resource.limits, [&](const RollingLimit& shorter) {
    const auto tiles = (limit.window + shorter.window - Seconds(1)) / shorter.window;
    return shorter.window < limit.window && tiles * resource.scaled(shorter) <= resource.scaled(limit);
  });
}

void add_limit_windows(SlotRun run, Slot length, int limit, std::vector<Window>& windows) {
  for (Slot first = run.first; first <= std::max(run.first, run.last - length + 1); ++first) {
    windows.push_back({{first, first + length - 1}, limit});
  }
}

/// A window is the sum of two shorter ones unless it rounds up by less than every shorter window from its
/// slot.
void add_rate_windows(Slot first, std::span<const double> allowances, std::vector<Window>& windows) {
  constexpr double rounding = 1e-6;
  constexpr double beyond_any_traffic = 1e9;
  double total = 0;
  double least_round_up = 1 + rounding;
  for (std::size_t length = 1; length <= allowances.size() && least_round_up > rounding; ++length) {
    total += allowances[length - 1];
    if (total > beyond_any_traffic) return;
    const double limit = std::ceil(total - rounding);
    if (limit - total >= least_round_up - rounding) continue;
    least_round_up = limit - total;
    const Window window{{first, first + static_cast<Slot>(length) - 1}, static_cast<int>(limit)};
    if (length > 1 && windows.back().limit == window.limit) windows.pop_back();
    windows.push_back(window);
  }
}

}  // namespace

std::vector<Window> windows_of(const SlotProblem& problem, const SlotResource& resource,
                               std::vector<SlotRun> used) {
  const Slot rate_slots = std::max<Slot>(1, longest_rate_window / problem.slot);
  Slot longest = rate_slots;
  for (const RollingLimit& limit : resource.limits)
    longest = std::max<Slot>(longest, limit.window / problem.slot);

  std::vector<Window> windows;
  for (const SlotRun& run : joined_runs(std::move(used), longest)) {
    for (const RollingLimit& limit : resource.limits) {
      if (follows_from_shorter(resource, limit)) continue;
      add_limit_windows(run, limit.window / problem.slot, resource.scaled(limit), windows);
    }
    std::vector<double> allowances;
    for (Slot at = run.first; at <= run.last; ++at) allowances.push_back(problem.allowance(resource, at));
    for (Slot first = run.first; first <= run.last; ++first) {
      const auto length = static_cast<std::size_t>(std::min(rate_slots, run.last - first + 1));
      add_rate_windows(
          first, std::span(allowances).subspan(static_cast<std::size_t>(first - run.first), length), windows);
    }
  }
  std::ranges::stable_sort(windows, {}, [](const Window& window) { return window.run.first; });
  return windows;
}

}  // namespace echoroute::scheduling::slots
