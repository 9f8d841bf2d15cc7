#include "echoroute/vision/colours/overlays.hpp"

#include <utility>

#include "echoroute/vision/contours.hpp"

namespace echoroute::vision {
namespace {

constexpr float storm_dbz = 20;
constexpr std::array<Corner, 4> directions{{{1, 0}, {0, 1}, {1, 1}, {1, -1}}};

/// Pixels that touch by a side or a corner, and the values beside them.
struct Patch {
  std::vector<Corner> pixels;
  std::vector<float> border;
  Box box;
};

/// Calls `visit` for each patch that starts where `starts(x, y)` and spreads where `joins(first, x, y)`.
template <class Starts, class Joins, class Visit>
void for_each_patch(const Field& dbz, const Starts& starts, const Joins& joins, const Visit& visit) {
  Grid<std::uint8_t> seen(dbz.width(), dbz.height());
  Patch patch;
  const auto spread = [&](Corner from) {
    const Box around = Box{from.x, from.y, from.x + 1, from.y + 1}.grown(1).within(box_of(dbz));
    patch.box = {std::min(patch.box.left, from.x), std::min(patch.box.top, from.y),
                 std::max(patch.box.right, from.x + 1), std::max(patch.box.bottom, from.y + 1)};
    for (int y = around.top; y < around.bottom; ++y) {
      for (int x = around.left; x < around.right; ++x) {
        if (!joins(patch.pixels.front(), x, y)) {
          patch.border.push_back(dbz.at(x, y));
        } else if (std::exchange(seen.at(x, y), 1) == 0) {
          patch.pixels.push_back({x, y});
        }
      }
    }
  };
  for (int y = 0; y < dbz.height(); ++y) {
    for (int x = 0; x < dbz.width(); ++x) {
      if (!starts(x, y) || std::exchange(seen.at(x, y), 1) != 0) continue;
      patch.pixels.assign(1, {x, y});
      patch.border.clear();
      patch.box = {x, y, x + 1, y + 1};
      for (std::size_t i = 0; i < patch.pixels.size(); ++i) spread(patch.pixels[i]);
      visit(patch);
    }
  }
}

void set_pixels(Field& dbz, std::span<const Corner> pixels, float value) {
  for (const Corner at : pixels) dbz.at(at.x, at.y) = value;
}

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
  return count([&](float dbz) { return dbz >= least; }) > least_support * uncovered;
}

/// What lies beyond a line through a pixel.
struct Side {
  int line_px = 0;
  float dbz = not_observed;
};

template <class InLine>
Side side_of(const Field& dbz, Corner from, Corner step, const InLine& in_line) {
  constexpr int reach_px = 6;
  Side side;
  for (int away = 1; away <= reach_px && box_of(dbz).holds(from.x + away * step.x, from.y + away * step.y);
       ++away) {
    const float value = dbz.at(from.x + away * step.x, from.y + away * step.y);
    if (value == covered) continue;
    if (!in_line(value)) return {side.line_px, value};
    ++side.line_px;
  }
  return side;
}

/// Whether the pixel lies in a thin line, across which both sides pass `beside`.
template <class InLine, class Beside>
bool is_in_line(const Field& dbz, Corner at, const InLine& in_line, const Beside& beside) {
  constexpr int widest_line_px = 3;
  return std::ranges::any_of(directions, [&](Corner step) {
    const Side one = side_of(dbz, at, step, in_line);
    if (one.line_px >= widest_line_px || !beside(one.dbz)) return false;
    const Side other = side_of(dbz, at, {-step.x, -step.y}, in_line);
    return one.line_px + other.line_px < widest_line_px && beside(other.dbz);
  });
}

void cover_bright_lines(Field& dbz) {
  constexpr float least_drop_dbz = 15;
  constexpr float same_ink_dbz = 3;
  constexpr int least_length_px = 8;
  Grid<std::uint8_t> ridge(dbz.width(), dbz.height());
  for (int y = 0; y < dbz.height(); ++y) {
    for (int x = 0; x < dbz.width(); ++x) {
      const float own = dbz.at(x, y);
      ridge.at(x, y) = static_cast<std::uint8_t>(
          own >= storm_dbz &&
          is_in_line(
              dbz, {x, y}, [&](float other) { return std::abs(other - own) <= same_ink_dbz; },
              [&](float side) { return side <= own - least_drop_dbz; }));
    }
  }
  for_each_patch(
      dbz, [&](int x, int y) { return ridge.at(x, y) != 0; },
      [&](Corner first, int x, int y) {
        return ridge.at(x, y) != 0 && std::abs(dbz.at(x, y) - dbz.at(first.x, first.y)) <= same_ink_dbz;
      },
      [&](const Patch& line) {
        if (std::max(line.box.width(), line.box.height()) >= least_length_px)
          set_pixels(dbz, line.pixels, covered);
      });
}

bool has_solid_part(const Field& dbz, const Patch& patch) {
  return std::ranges::any_of(patch.pixels, [&](Corner at) {
    const Box around = Box{at.x, at.y, at.x + 1, at.y + 1}.grown(1).within(box_of(dbz));
    return std::ranges::all_of(cropped(dbz, around).values(), is_echo);
  });
}

/// A real cell this strong has weaker echo round it; letters and the ends of lines have an overlay.
void cover_bare_specks(Field& dbz) {
  constexpr float strong_dbz = 30;
  const auto strong = [&](int x, int y) { return dbz.at(x, y) >= strong_dbz; };
  for_each_patch(
      dbz, strong, [&](Corner, int x, int y) { return strong(x, y); },
      [&](const Patch& patch) {
        const bool bare = std::ranges::none_of(patch.border, is_echo);
        const bool by_overlay = std::ranges::find(patch.border, covered) != patch.border.end();
        if (bare && by_overlay && !has_solid_part(dbz, patch)) set_pixels(dbz, patch.pixels, covered);
      });
}

void cover_pale_cuts(Field& dbz) {
  constexpr float pale_dbz = 5;
  constexpr float least_side_dbz = 25;
  const auto pale = [](float value) { return value < pale_dbz; };
  std::vector<Corner> cuts;
  const auto follow = [&](Corner from, Corner step) {
    const Corner next{from.x + step.x, from.y + step.y};
    if (!box_of(dbz).holds(next.x, next.y) || !pale(dbz.at(next.x, next.y))) return;
    const Side far = side_of(dbz, from, step, pale);
    if (far.line_px == 0 || far.line_px > 3 || !(far.dbz >= least_side_dbz)) return;
    for (Corner at = next; pale(dbz.at(at.x, at.y)); at = {at.x + step.x, at.y + step.y}) cuts.push_back(at);
  };
  for (int y = 0; y < dbz.height(); ++y) {
    for (int x = 0; x < dbz.width(); ++x) {
      if (dbz.at(x, y) >= least_side_dbz)
        std::ranges::for_each(directions, [&](Corner step) { follow({x, y}, step); });
    }
  }
  set_pixels(dbz, cuts, covered);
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

void cover_drawn_shapes(Field& dbz) {
  cover_bright_lines(dbz);
  cover_bare_specks(dbz);
  cover_pale_cuts(dbz);
}

}  // namespace echoroute::vision
