#include "echoroute/vision/colours/fit.hpp"

#include <bit>
#include <bitset>
#include <map>

#include <fmt/core.h>

#include "echoroute/vision/colours/panels.hpp"

namespace echoroute::vision {
namespace {

constexpr float near_distance = 60;
constexpr float same_distance = 2;
constexpr float overlay_distance = 20;
constexpr int cells_a_side = 8;

/// Counts over the samples. A "body" sample has no background near it, as lines and text do.
struct Census {
  double samples = 0;
  double misfit = 0;
  int vivid = 0;
  int identical = 0;
  int vivid_echo = 0;
  int stray = 0;  ///< In no colour of the key.
  int drawn = 0;  ///< Far from the background, and no vivid echo.
  bool drawn_at_centre = false;
  std::bitset<std::size_t{cells_a_side} * cells_a_side> drawn_cells;
  int body_echo = 0;
  int body_near = 0;
  std::map<std::uint32_t, int> body_foreign;
  int body_implausible = 0;  ///< Of the echo and the near: extreme, or unlike the next pixel.
};

/// Samples of the map: those that are not background, and the share that are.
struct Samples {
  std::vector<Corner> marked;
  double background_share = 1;
  Colour commonest_marked = transparent;
  bool any_transparent = false;
};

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

bool is_in_body(const Picture& picture, Corner at, Matcher& match) {
  constexpr int reach = 2;
  if (!Box::of(picture.size()).grown(-reach).holds(at.x, at.y)) return false;
  for (const int away : {reach, 1}) {
    for (const int y : {at.y - away, at.y, at.y + away}) {
      for (const int x : {at.x - away, at.x, at.x + away}) {
        const Match& other = match(picture.at(x, y));
        if (other.to_background < std::min(other.to_echo, near_distance)) return false;
      }
    }
  }
  return true;
}

void count_body(const Picture& picture, Corner at, Matcher& match, Census& census) {
  constexpr float extreme_dbz = 70;
  constexpr float greatest_step_dbz = 25;
  const Colour colour = picture.at(at.x, at.y);
  const Match& own = match(colour);
  if (own.to_echo > near_distance) {
    ++census.body_foreign[std::bit_cast<std::uint32_t>(colour)];
    return;
  }
  ++(is_echo(own.meaning.dbz) ? census.body_echo : census.body_near);
  const Match& next = match(picture.at(at.x + 1, at.y + 1));
  const bool jumps = next.to_echo < std::min(near_distance, next.to_overlay) &&
                     std::abs(next.nearest_dbz - own.nearest_dbz) > greatest_step_dbz;
  census.body_implausible += static_cast<int>(jumps || own.nearest_dbz >= extreme_dbz);
}

void count_sample(const Picture& picture, Corner at, Matcher& match, Census& census) {
  const Colour colour = picture.at(at.x, at.y);
  const Match& own = match(colour);
  const bool overlay = own.to_overlay <= std::min(overlay_distance, own.to_echo + same_distance);
  const bool vivid = is_vivid(colour) && !overlay;
  const bool vivid_echo = vivid && own.to_echo <= near_distance && own.to_echo < own.to_background;
  census.misfit += std::min({own.to_echo, own.to_background, own.to_overlay, near_distance});
  census.vivid += static_cast<int>(vivid);
  census.identical += static_cast<int>(vivid && own.to_echo <= same_distance);
  census.vivid_echo += static_cast<int>(vivid_echo);
  census.stray += static_cast<int>(own.meaning.dbz == covered && !is_echo(own.meaning.or_dbz));
  if (!vivid_echo && own.to_background > near_distance / 2) {
    const int column = at.x * cells_a_side / picture.size().width;
    const int row = at.y * cells_a_side / picture.size().height;
    ++census.drawn;
    census.drawn_cells.set(row * cells_a_side + column);
    census.drawn_at_centre |=
        Box{0, 0, cells_a_side, cells_a_side}.grown(-cells_a_side / 4).holds(column, row);
  }
  if (!overlay && is_in_body(picture, at, match)) count_body(picture, at, match, census);
}

Census take_census(const Picture& picture, const Samples& samples, Matcher& match) {
  constexpr std::size_t most_counted = 10'000;
  Census census;
  for (std::size_t i = 0; i < samples.marked.size(); i += samples.marked.size() / most_counted + 1) {
    count_sample(picture, samples.marked[i], match, census);
    ++census.samples;
  }
  return census;
}

/// A box or two in a flat colour only hides part of the map; a scale of foreign colours is another palette.
int foreign_beyond_patches(const Census& census) {
  std::vector<int> counts;
  counts.reserve(census.body_foreign.size());
  for (const auto& [colour, count] : census.body_foreign) counts.push_back(count);
  std::ranges::sort(counts, std::greater());
  int total = 0;
  for (std::size_t i = 2; i < counts.size(); ++i) total += counts[i];
  return total;
}

bool has_foreign_palette(const Census& census, bool noisy) {
  constexpr int least_evidence = 15;
  constexpr double most_foreign_share = 0.3;
  constexpr double most_implausible_share = 0.08;
  const int readable = census.body_echo + census.body_near;
  const int foreign = foreign_beyond_patches(census);
  if (foreign >= least_evidence && foreign > most_foreign_share * readable) return true;
  // Exact colours are believed whatever they show.
  const bool exact = !noisy && census.identical * 2 > census.vivid;
  return !exact && census.body_implausible >= least_evidence &&
         census.body_implausible > most_implausible_share * readable;
}

/// A map's lines reach across it, where a notice sits in the middle.
bool is_placeholder(const Census& census, const Panels& panels, const Layout& layout) {
  constexpr std::size_t least_cells_of_a_map = 24;
  if (census.vivid_echo > 0 || !panels.legends.empty() || panels.bands.size() > 1) return false;
  return layout.shows_legend || (census.drawn_at_centre && census.drawn_cells.count() < least_cells_of_a_map);
}

std::string objection_to_backdrop(const Picture& picture, const Samples& samples, Matcher& match) {
  constexpr double least_background_share = 0.1;
  constexpr double least_backdrop_share = 0.4;
  if (samples.background_share >= least_background_share) return "";
  const Colour backdrop = samples.commonest_marked;
  if (is_vivid(backdrop) && is_echo(match(backdrop).meaning.dbz)) return "";
  const auto count = std::ranges::count_if(samples.marked, [&](Corner at) {
    return colour_distance(picture.at(at.x, at.y), backdrop) < overlay_distance;
  });
  if (static_cast<double>(count) < least_backdrop_share * static_cast<double>(samples.marked.size()))
    return "";
  return fmt::format("its background is #{:02x}{:02x}{:02x}", backdrop.red, backdrop.green, backdrop.blue);
}

}  // namespace

Fit judge_fit(const Picture& picture, const ColourKey& key, const Layout& layout) {
  Matcher match(key);
  Fit fit;
  for (const Box box : layout.hidden) fit.hidden.push_back(box.moved(0, -picture.first_row));
  Samples samples = take_samples(picture, fit.hidden, match);
  fit.objection = objection_to_backdrop(picture, samples, match);
  if (!fit.objection.empty()) return fit;

  const Panels panels = key.overlays.empty() ? Panels{} : find_panels(picture, match);
  for (const auto& boxes : {panels.bands, panels.legends})
    fit.hidden.insert(fit.hidden.end(), boxes.begin(), boxes.end());
  fit.has_panels = !panels.bands.empty() || !panels.legends.empty();
  if (fit.has_panels) samples = take_samples(picture, fit.hidden, match);

  const Census census = take_census(picture, samples, match);
  fit.misfit = census.samples > 0 ? census.misfit / census.samples * (1 - samples.background_share) : 0;
  fit.vivid = census.vivid;
  fit.identical = census.identical;
  fit.overlaid = census.stray > 0;
  fit.noisy = picture.lossy || census.body_near > census.body_echo;
  fit.smoothed = fit.noisy || census.body_near * 20 > census.body_echo;
  fit.legend_only =
      !panels.legends.empty() && samples.any_transparent && census.vivid_echo == 0 && !census.drawn_at_centre;
  if (has_foreign_palette(census, fit.noisy)) fit.objection = "its storms are in other colours";
  if (!picture.is_band && is_placeholder(census, panels, layout)) {
    fit.objection = "it has no echo and no map, like a notice that the service is down";
  }
  return fit;
}

}  // namespace echoroute::vision
