#include "echoroute/vision/colours/fit.hpp"

#include <fmt/core.h>

#include "echoroute/vision/colours/census.hpp"
#include "echoroute/vision/colours/panels.hpp"

namespace echoroute::vision {
namespace {

constexpr double least_background_share = 0.1;
constexpr float alike = 20;

bool has_shifted_background(const Samples& samples, Matcher& match) {
  return samples.background_share < least_background_share &&
         match(samples.commonest_marked).to_background < alike;
}

bool has_overlays(const Census& census) {
  constexpr int least_white = 50;
  constexpr double least_white_share = 0.1;
  return census.stray > 0 ||
         census.white_outside_bodies > std::max<double>(least_white, least_white_share * census.samples);
}

bool has_mixed_colours(const Census& census) {
  constexpr int least_evidence = 5;
  constexpr double least_share = 0.05;
  return census.body_near >= least_evidence && census.body_near > least_share * census.body_echo;
}

bool has_shifted_colours(const Census& census) {
  return has_mixed_colours(census) && census.body_near > 2 * census.body_echo;
}

bool has_foreign_palette(const Census& census) {
  constexpr int least_evidence = 15;
  constexpr double most_flat_foreign = 0.12;
  constexpr double most_body_foreign = 2;
  constexpr double most_implausible = 0.045;
  const auto exceeds = [](int count, double most, int of) {
    return count >= least_evidence && count > most * of;
  };
  const int readable = census.body_echo + census.body_near;
  // The key's own colours are believed whatever they show: a warning's outline is as abrupt as any palette.
  constexpr double least_exact_share = 0.8;
  const bool exact = census.identical * 2 > census.vivid || census.body_echo > least_exact_share * readable;
  return exceeds(census.flat_foreign.beyond_patches(), most_flat_foreign, census.flat_echo) ||
         exceeds(census.body_foreign.beyond_patches(), most_body_foreign, readable) ||
         (!exact && exceeds(census.body_implausible, most_implausible, readable));
}

/// A map's lines reach across it, where a notice sits in the middle.
bool is_placeholder(const Census& census, const Panels& panels, const Layout& layout) {
  constexpr std::size_t least_cells_of_a_map = 24;
  // Letters in an echo's colour are thin, soft at the edges, and all of one ink.
  constexpr double most_body_share = 0.2;
  const bool only_letters = census.stray > 0 && census.in_one_ink == census.samples &&
                            census.body_echo + census.body_near < most_body_share * census.samples;
  if ((census.vivid_echo > 0 && !only_letters) || !panels.legends.empty() || panels.bands.size() > 1)
    return false;
  return layout.shows_legend || (census.drawn_at_centre && census.drawn_cells.count() < least_cells_of_a_map);
}

/// A legend inside a panel needs no room of its own, which would take some of the map.
void hide_panels(const Panels& panels, std::vector<Box>& hidden) {
  hidden.insert(hidden.end(), panels.bands.begin(), panels.bands.end());
  const std::vector<Box> known = hidden;
  for (const Box legend : panels.legends) {
    const auto holds_it = [&](Box box) {
      return box.holds((legend.left + legend.right) / 2, (legend.top + legend.bottom) / 2);
    };
    if (std::ranges::none_of(known, holds_it)) hidden.push_back(legend);
  }
}

std::string objection_to_backdrop(const Picture& picture, const Samples& samples, Matcher& match) {
  constexpr double least_backdrop_share = 0.4;

  if (samples.background_share >= least_background_share) return "";
  const Colour backdrop = samples.commonest_marked;
  if (is_vivid(backdrop) && is_echo(match(backdrop).meaning.dbz)) return "";
  if (has_shifted_background(samples, match)) return "";
  const auto count = std::ranges::count_if(
      samples.marked, [&](Corner at) { return colour_distance(picture.at(at.x, at.y), backdrop) < alike; });
  if (static_cast<double>(count) < least_backdrop_share * static_cast<double>(samples.marked.size()))
    return "";
  return fmt::format("its background is #{:02x}{:02x}{:02x}", backdrop.red, backdrop.green, backdrop.blue);
}

}  // namespace

Fit judge_fit(const Picture& picture, const ColourKey& key, const Layout& layout) {
  Matcher match(key, picture.lossy);
  Fit fit;
  for (const Box box : layout.hidden) fit.hidden.push_back(box.moved(0, -picture.first_row));
  Samples samples = take_samples(picture, fit.hidden, match);
  fit.objection = objection_to_backdrop(picture, samples, match);
  if (!fit.objection.empty()) return fit;

  const Panels panels = key.overlays.empty() ? Panels{} : find_panels(picture, match);
  hide_panels(panels, fit.hidden);
  fit.has_panels = !panels.bands.empty() || !panels.legends.empty();
  if (fit.has_panels) samples = take_samples(picture, fit.hidden, match);

  const Census census = take_census(picture, samples, match);
  fit.misfit = census.samples > 0 ? census.total_misfit / census.samples * (1 - samples.background_share) : 0;
  fit.vivid = census.vivid;
  fit.identical = census.identical;
  fit.overlaid = has_overlays(census);
  fit.noisy = picture.lossy || has_shifted_colours(census) || has_shifted_background(samples, match);
  fit.smoothed = fit.noisy || has_mixed_colours(census);
  fit.legend_only =
      !panels.legends.empty() && samples.any_transparent && census.vivid_echo == 0 && !census.drawn_at_centre;
  if (has_foreign_palette(census)) fit.objection = "its storms are in other colours";
  if (!picture.is_band && is_placeholder(census, panels, layout)) {
    fit.objection = "it has no echo and no map, like a notice that the service is down";
  }
  return fit;
}

}  // namespace echoroute::vision
