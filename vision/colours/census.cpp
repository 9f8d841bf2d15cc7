#include "echoroute/vision/colours/census.hpp"

#include <bit>
#include <numeric>
#include <set>

namespace echoroute::vision {
namespace {

constexpr float near_distance = 60;
constexpr float rounded_distance = 30;
constexpr float overlay_distance = 20;
constexpr float same_distance = 2;
constexpr double most_wide_share = 0.25;

/// A number shared by like colours, so that a compressed patch counts as one.
int coarse_colour(Colour colour) {
  constexpr int step = 16;
  return (colour.red / step * step + colour.green / step) * step + colour.blue / step;
}

/// Whether a palette of few colours was forced on the picture, which shifts them as compression does.
bool has_few_colours(const Picture& picture, const Samples& samples) {
  constexpr std::size_t few = 32;
  std::set<std::uint32_t> seen;
  for (const Corner at : samples.marked) {
    if (seen.insert(std::bit_cast<std::uint32_t>(picture.at(at.x, at.y))).second && seen.size() > few)
      return false;
  }
  return true;
}

int count_in_one_ink(std::span<const Colour> colours, Colour background) {
  if (colours.empty()) return 0;
  const Colour ink =
      std::ranges::max(colours, {}, [&](Colour colour) { return colour_distance(colour, background); });
  return static_cast<int>(std::ranges::count_if(
      colours, [&](Colour colour) { return blend_of(colour, background, ink).distance < overlay_distance; }));
}

class Counter {
 public:
  Counter(const Picture& picture, Matcher& match, bool rounded)
      : picture_(picture),
        match_(match),
        flat_tolerance_(std::max(rounded ? rounded_distance : 0, static_cast<float>(match.key().tolerance))) {
  }

  void count(Corner at, Census& census) {
    const Colour colour = picture_.at(at.x, at.y);
    const Match& own = match_(colour);
    const bool overlay = own.to_overlay <= std::min(overlay_distance, own.to_echo + same_distance);
    const bool vivid = is_vivid(colour) && !overlay;
    const bool vivid_echo = vivid && own.to_echo <= near_distance && own.to_echo < own.to_background;
    ++census.samples;
    census.total_misfit += std::min({own.to_echo, own.to_background, own.to_overlay, near_distance});
    census.vivid += static_cast<int>(vivid);
    census.identical += static_cast<int>(vivid && own.to_echo <= same_distance);
    census.vivid_echo += static_cast<int>(vivid_echo);

    census.stray += static_cast<int>(own.meaning.dbz == covered && !is_echo(own.meaning.or_dbz));
    const bool clear_air = own.to_echo <= same_distance && own.nearest_dbz < storm_dbz;
    if (!clear_air && own.to_background > rounded_distance) mark_drawn(at, census);
    census.white_outside_bodies +=
        static_cast<int>(!vivid && own.meaning.dbz >= storm_dbz && !is_in_body(at));
    const bool in_body = is_in_body(at);
    const bool flat = in_body && is_flat(at, 1);
    if (vivid && own.meaning.dbz == covered) {
      StrayColour& stray = census.vivid_strays[coarse_colour(colour)];
      ++stray.samples;
      stray.to_echo = own.to_echo;
      stray.in_body += static_cast<int>(in_body);
      stray.flat += static_cast<int>(flat);
      stray.wide += static_cast<int>(flat && is_flat(at, 2) && is_flat(at, 4));
    }
    if (overlay && flat) census.flat_overlays.add(colour);
    if (!overlay && in_body) count_body(at, census);
    if (!overlay && flat) count_flat(colour, census);
  }

 private:
  template <class Test>
  bool all_around(Corner at, int away, const Test& test) const {
    for (const int y : {at.y - away, at.y, at.y + away}) {
      for (const int x : {at.x - away, at.x, at.x + away}) {
        if (!test(picture_.at(x, y))) return false;
      }
    }
    return true;
  }

  bool is_flat(Corner at, int away) const {
    const auto alike = [&](Colour other) {
      return colour_distance(picture_.at(at.x, at.y), other) < rounded_distance;
    };
    return Box::of(picture_.size()).grown(-away).holds(at.x, at.y) && all_around(at, away, alike);
  }

  bool is_in_body(Corner at) {
    const auto marked = [&](Colour colour) {
      const Match& other = match_(colour);
      return other.to_background >= std::min(other.to_echo, near_distance);
    };
    return Box::of(picture_.size()).grown(-2).holds(at.x, at.y) && all_around(at, 2, marked) &&
           all_around(at, 1, marked);
  }

  void mark_drawn(Corner at, Census& census) const {
    constexpr int cells = Census::cells_a_side;
    const int column = at.x * cells / picture_.size().width;
    const int row = at.y * cells / picture_.size().height;
    census.drawn_cells.set(row * cells + column);
    census.drawn_at_centre |= Box{0, 0, cells, cells}.grown(-cells / 4).holds(column, row);
  }

  void count_body(Corner at, Census& census) {
    constexpr float extreme_dbz = 70;
    constexpr float greatest_step_dbz = 25;
    const Colour colour = picture_.at(at.x, at.y);
    const Match& own = match_(colour);
    if (own.to_echo > near_distance) return census.body_foreign.add(colour);
    ++(is_echo(own.meaning.dbz) ? census.body_echo : census.body_near);
    const Match& next = match_(picture_.at(at.x + 1, at.y + 1));
    const bool jumps = next.to_echo < std::min(near_distance, next.to_overlay) &&
                       std::abs(next.nearest_dbz - own.nearest_dbz) > greatest_step_dbz;
    census.body_implausible += static_cast<int>(jumps || own.nearest_dbz >= extreme_dbz);
  }

  /// Speckle of two neighbouring classes smooths to a blend of them.
  void count_flat(Colour colour, Census& census) {
    const auto blends_to_colour = [&](const Shade& a, const Shade& b) {
      return blend_of(colour, a.colour, b.colour).distance <= flat_tolerance_;
    };
    const std::vector<Shade>& shades = match_.key().echoes;
    if (match_(colour).to_echo <= flat_tolerance_ ||
        std::ranges::adjacent_find(shades, blends_to_colour) != shades.end()) {
      ++census.flat_echo;
    } else {
      census.flat_foreign.add(colour);
    }
  }

  const Picture& picture_;
  Matcher& match_;
  float flat_tolerance_;
};

}  // namespace

bool StrayColour::forms_cores() const {
  constexpr int least_flat = 5;
  constexpr double least_flat_share = 0.03;
  return flat >= least_flat && flat > least_flat_share * samples && 2 * in_body > samples &&
         wide < most_wide_share * samples;
}

bool StrayColour::keeps_to_storms(int vivid_samples) const {
  constexpr double least_samples = 30;
  constexpr double least_vivid_share = 0.015;
  constexpr double least_body_share = 0.75;
  return samples >= std::max(least_samples, least_vivid_share * vivid_samples) &&
         in_body > least_body_share * samples && wide < most_wide_share * samples;
}

void ForeignColours::add(Colour colour) { ++counts_[coarse_colour(colour)]; }

int ForeignColours::beyond_patches() const {
  constexpr std::size_t patches = 2;
  std::vector<int> counts(patches);
  for (const auto& [colour, count] : counts_) counts.push_back(count);
  std::ranges::sort(counts, std::greater());
  return std::accumulate(counts.begin() + patches, counts.end(), 0);
}

Samples take_samples(const Picture& picture, std::span<const Box> hidden, Matcher& match) {
  constexpr double most_samples = 100'000;
  const Size size = picture.size();
  const auto step = static_cast<int>(std::ceil(std::sqrt(static_cast<double>(size.pixels()) / most_samples)));
  Samples samples;
  int taken = 0;
  int lead = 0;
  for (int y = 0; y < size.height; y += step) {
    // Staggered, so that no column is passed over in every row.
    for (int x = y / step % step; x < size.width; x += step) {
      if (std::ranges::any_of(hidden, [&](Box box) { return box.holds(x, y); })) continue;
      ++taken;
      const Colour colour = picture.at(x, y);
      samples.any_transparent |= is_transparent(colour);
      if (match(colour).meaning.dbz == no_echo) continue;
      samples.marked.push_back({x, y});
      // A majority vote, which needs no table of colours.
      if (lead == 0) samples.commonest_marked = colour;
      lead += colour == samples.commonest_marked ? 1 : -1;
    }
  }
  if (taken > 0) samples.background_share = 1 - static_cast<double>(samples.marked.size()) / taken;
  return samples;
}

Census take_census(const Picture& picture, const Samples& samples, Matcher& match) {
  constexpr std::size_t most_counted = 10'000;
  Counter counter(picture, match, picture.lossy || has_few_colours(picture, samples));
  Census census;
  std::vector<Colour> counted;
  for (std::size_t i = 0; i < samples.marked.size(); i += samples.marked.size() / most_counted + 1) {
    counter.count(samples.marked[i], census);
    counted.push_back(picture.at(samples.marked[i].x, samples.marked[i].y));
  }
  census.in_one_ink = count_in_one_ink(counted, match.key().backgrounds.front());
  return census;
}

}  // namespace echoroute::vision
