#include "echoroute/vision/colours/overlays.hpp"
#include "echoroute/vision/colours/patches.hpp"

namespace echoroute::vision {
namespace {

bool border_supports(const Patch& patch, float plain, float doubted) {
  constexpr double least_support = 0.7;
  constexpr float step_to_a_core_dbz = 8;
  // A core taken for background would be a clear hole in the worst of the storm, so less is asked of it.
  constexpr float step_to_a_pale_core_dbz = 20;
  const auto count = [&](const auto& test) {
    return static_cast<double>(std::ranges::count_if(patch.border, test));
  };
  const double uncovered = count([](float dbz) { return dbz >= no_echo; });
  if (doubted < storm_dbz)
    return plain == covered && uncovered > least_support * static_cast<double>(patch.border.size());
  const float least = doubted - (plain == covered ? step_to_a_core_dbz : step_to_a_pale_core_dbz);
  const double strong = count([&](float dbz) { return dbz >= least; });
  return strong > least_support * uncovered && 2 * strong >= static_cast<double>(patch.border.size());
}

}  // namespace

void settle_doubts(Classes& classes, bool overlaid) {
  if (classes.or_dbz.empty()) return;
  Field& dbz = classes.dbz;
  const Field& doubted = classes.or_dbz;
  const auto in_doubt = [&](int x, int y) { return is_echo(doubted.at(x, y)) && dbz.at(x, y) <= no_echo; };
  // Starting a background's patch only beside strong echo spares a walk over the whole map.
  const auto starts = [&](int x, int y) {
    return in_doubt(x, y) &&
           (dbz.at(x, y) == covered || (x > 0 && dbz.at(x - 1, y) >= doubted.at(x, y) - storm_dbz));
  };
  const auto joins = [&](Corner first, int x, int y) {
    return doubted.at(x, y) == doubted.at(first.x, first.y) && dbz.at(x, y) == dbz.at(first.x, first.y);
  };
  for_each_patch(dbz, starts, joins, [&](const Patch& patch) {
    const auto [x, y] = patch.pixels.front();
    if ((!overlaid && dbz.at(x, y) == covered) || border_supports(patch, dbz.at(x, y), doubted.at(x, y))) {
      set_pixels(dbz, patch.pixels, doubted.at(x, y));
    }
  });
}

}  // namespace echoroute::vision
