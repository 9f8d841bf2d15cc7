#include "echoroute/vision/colours/statistics.hpp"

#include <bit>
#include <numeric>
#include <set>

namespace echoroute::vision {
namespace {

// Distances in RGB. These and the shares below were tuned on the samples named in fit.cpp.
constexpr float near_distance = 60;     // How far blending or compression may move an echo's colour.
constexpr float rounded_distance = 30;  // How far a cut to few colours may move it.
constexpr float overlay_distance = 20;
constexpr float same_distance = 2;
constexpr double most_wide_share = 0.25;

/// A histogram bin of 16 levels a channel, so that the colours of a compressed patch count as one.
int coarse_colour(Colour colour) {
  constexpr int step = 16;
  return (colour.red / step * step + colour.green / step) * step + colour.blue / step;
}

/// Whether a palette of few colours was forced on the picture, which shifts them as compression does.
bool has_few_colours(const Picture& picture, const Samples& samples) {
  constexpr std::size_t few = 32;
  std::set<std::uint32_t> seen;
  for (const Corner at : samples.foreground) {
    if (seen.insert(std::bit_cast<std::uint32_t>(picture.at(at.x, at.y))).second && seen.size() > few)
      return false;
  }
  return true;
}

/// How many are blends of the background with the one colour that is farthest from it.
int count_single_colour(std::span<const Colour> colours, Colour background) {
  if (colours.empty()) return 0;
  const Colour ink =
      std::ranges::max(colours, {}, [&](Colour colour) { return colour_distance(colour, background); });
  return static_cast<int>(std::ranges::count_if(
      colours, [&](Colour colour) { return blend_of(colour, background, ink).distance < overlay_distance; }));
}

/// Then there are no foreign or blended colours to look for, and far fewer samples will do.
bool has_only_own_colours(const Picture& picture, Matcher& match) {
  return picture.is_indexed() && std::ranges::all_of(picture.palette, [&](Colour colour) {
           return std::min(match(colour).to_echo, match(colour).to_background) == 0;
         });
}

class SampleCounter {
 public:
  SampleCounter(const Picture& picture, Matcher& match, bool rounded)
      : picture_(picture),
        match_(match),
        flat_tolerance_(std::max(rounded ? rounded_distance : 0, static_cast<float>(match.key().tolerance))) {
  }

  void count(Corner at, ColourStatistics& stats) {
    const Colour colour = picture_.at(at.x, at.y);
    const Match& own = match_(colour);
    const bool overlay = own.to_overlay <= std::min(overlay_distance, own.to_echo + same_distance);
    const bool chromatic = is_chromatic(colour) && !overlay;
    const bool chromatic_echo = chromatic && own.to_echo <= near_distance && own.to_echo < own.to_background;
    ++stats.samples;
    stats.total_misfit += std::min({own.to_echo, own.to_background, own.to_overlay, near_distance});
    stats.chromatic += static_cast<int>(chromatic);
    stats.exact_echo += static_cast<int>(chromatic && own.to_echo <= same_distance);
    stats.chromatic_echo += static_cast<int>(chromatic_echo);

    stats.unmatched += static_cast<int>(own.meaning.dbz == covered && !is_echo(own.meaning.alternative_dbz));
    const bool clear_air = own.to_echo <= same_distance && own.nearest_dbz < storm_dbz;
    if (!clear_air && own.to_background > rounded_distance) mark_drawn(at, stats);
    stats.thin_white += static_cast<int>(!chromatic && own.meaning.dbz >= storm_dbz && !is_interior(at));
    const bool interior = is_interior(at);
    const bool flat = interior && is_flat(at, 1);
    if (chromatic && own.meaning.dbz == covered) {
      UnmatchedColour& unmatched = stats.unmatched_colours[coarse_colour(colour)];
      ++unmatched.samples;
      unmatched.to_echo = own.to_echo;
      unmatched.interior += static_cast<int>(interior);
      unmatched.flat += static_cast<int>(flat);
      unmatched.wide += static_cast<int>(flat && is_flat(at, 2) && is_flat(at, 4));
    }
    if (overlay && flat) stats.flat_overlays.add(colour);
    if (!overlay && interior) count_interior(at, stats);
    if (!overlay && flat) count_flat(colour, stats);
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

  bool is_interior(Corner at) {
    const auto foreground = [&](Colour colour) {
      const Match& other = match_(colour);
      return other.to_background >= std::min(other.to_echo, near_distance);
    };
    return Box::of(picture_.size()).grown(-2).holds(at.x, at.y) && all_around(at, 2, foreground) &&
           all_around(at, 1, foreground);
  }

  void mark_drawn(Corner at, ColourStatistics& stats) const {
    constexpr int cells = ColourStatistics::cells_a_side;
    const int column = at.x * cells / picture_.size().width;
    const int row = at.y * cells / picture_.size().height;
    stats.drawn_cells.set(row * cells + column);
    stats.drawn_at_centre |= Box{0, 0, cells, cells}.grown(-cells / 4).holds(column, row);
  }

  void count_interior(Corner at, ColourStatistics& stats) {
    constexpr float extreme_dbz = 70;
    constexpr float greatest_step_dbz = 25;
    const Colour colour = picture_.at(at.x, at.y);
    const Match& own = match_(colour);
    if (own.to_echo > near_distance) return stats.interior_foreign.add(colour);
    ++(is_echo(own.meaning.dbz) ? stats.interior_echo : stats.interior_near_echo);
    const Match& next = match_(picture_.at(at.x + 1, at.y + 1));
    const bool jumps = next.to_echo < std::min(near_distance, next.to_overlay) &&
                       std::abs(next.nearest_dbz - own.nearest_dbz) > greatest_step_dbz;
    stats.interior_implausible += static_cast<int>(jumps || own.nearest_dbz >= extreme_dbz);
  }

  /// A blend of two neighbouring classes counts as echo, since smoothing makes one from their speckle.
  void count_flat(Colour colour, ColourStatistics& stats) {
    const auto blends_to_colour = [&](const Shade& a, const Shade& b) {
      return blend_of(colour, a.colour, b.colour).distance <= flat_tolerance_;
    };
    const std::vector<Shade>& shades = match_.key().echoes;
    if (match_(colour).to_echo <= flat_tolerance_ ||
        std::ranges::adjacent_find(shades, blends_to_colour) != shades.end()) {
      ++stats.flat_echo;
    } else {
      stats.flat_foreign.add(colour);
    }
  }

  const Picture& picture_;
  Matcher& match_;
  float flat_tolerance_;
};

}  // namespace

bool UnmatchedColour::forms_cores() const {
  constexpr int least_flat = 5;
  constexpr double least_flat_share = 0.03;
  return flat >= least_flat && flat > least_flat_share * samples && 2 * interior > samples &&
         wide < most_wide_share * samples;
}

bool UnmatchedColour::lies_only_in_storms(int chromatic_samples) const {
  constexpr double least_samples = 30;
  constexpr double least_chromatic_share = 0.015;
  constexpr double least_interior_share = 0.75;
  return samples >= std::max(least_samples, least_chromatic_share * chromatic_samples) &&
         interior > least_interior_share * samples && wide < most_wide_share * samples;
}

void ForeignColours::add(Colour colour) { ++counts_[coarse_colour(colour)]; }

int ForeignColours::count_without_two_commonest() const {
  constexpr std::size_t patches = 2;
  std::vector<int> counts(patches);
  for (const auto& [colour, count] : counts_) counts.push_back(count);
  std::ranges::sort(counts, std::greater());
  return std::accumulate(counts.begin() + patches, counts.end(), 0);
}

Samples take_samples(const Picture& picture, std::span<const Box> hidden, Matcher& match) {
  const double most_samples = has_only_own_colours(picture, match) ? 25'000 : 100'000;
  const Size size = picture.size();
  const auto step = static_cast<int>(std::ceil(std::sqrt(static_cast<double>(size.pixels()) / most_samples)));
  Samples samples;
  int taken = 0;
  int lead = 0;
  int exact_lead = 0;
  Colour last;
  const Match* own = nullptr;
  for (int y = 0; y < size.height; y += step) {
    // Staggered, so that no column is passed over in every row.
    for (int x = y / step % step; x < size.width; x += step) {
      if (std::ranges::any_of(hidden, [&](Box box) { return box.holds(x, y); })) continue;
      ++taken;
      const Colour colour = picture.at(x, y);
      if (own == nullptr || colour != last) own = &match(last = colour);
      samples.any_transparent |= is_transparent(colour);
      constexpr float shifted_distance = 20;
      if (own->to_background < shifted_distance) exact_lead += own->to_background <= same_distance ? 1 : -1;
      if (own->meaning.dbz == no_echo) continue;
      samples.foreground.push_back({x, y});
      // Boyer and Moore's majority vote, which needs no table of colours.
      if (lead == 0) samples.commonest_foreground = colour;
      lead += colour == samples.commonest_foreground ? 1 : -1;
    }
  }
  samples.has_exact_background = exact_lead >= 0;
  if (taken > 0) samples.background_share = 1 - static_cast<double>(samples.foreground.size()) / taken;
  return samples;
}

ColourStatistics gather_statistics(const Picture& picture, const Samples& samples, Matcher& match) {
  const std::size_t most_counted = has_only_own_colours(picture, match) ? 1'000 : 10'000;
  SampleCounter counter(picture, match, picture.lossy || has_few_colours(picture, samples));
  ColourStatistics stats;
  std::vector<Colour> counted;
  for (std::size_t i = 0; i < samples.foreground.size(); i += samples.foreground.size() / most_counted + 1) {
    counter.count(samples.foreground[i], stats);
    counted.push_back(picture.at(samples.foreground[i].x, samples.foreground[i].y));
  }
  stats.single_colour = count_single_colour(counted, match.key().backgrounds.front());
  return stats;
}

}  // namespace echoroute::vision
