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

bool has_stray_storm_colour(const Census& census) {
  return std::ranges::any_of(census.vivid_strays, [&](const auto& entry) {
    return entry.second.forms_cores() || entry.second.keeps_to_storms(census.vivid);
  });
}

bool has_many_strays_in_storms(const Census& census) {
  constexpr double least_strays = 50;
  constexpr double least_share = 0.12;
  int strays = 0;
  for (const auto& [colour, stray] : census.vivid_strays) strays += stray.in_body - stray.wide;
  return strays > std::max(least_strays, least_share * census.body_echo);
}

/// Cutting a picture to few colours keeps the common weak classes, and merges the rare strong ones.
bool has_merged_cores(const Census& census) {
  constexpr float unlike_any_class = 30;
  return census.identical * 2 > census.vivid &&
         std::ranges::any_of(census.vivid_strays, [](const auto& entry) {
           return entry.second.forms_cores() && entry.second.to_echo >= unlike_any_class;
         });
}

bool has_shifted_colours(const Census& census) {
  constexpr double least_share = 0.25;
  // Taken for an overlay, a storm's own colour would be filled in from the weaker echo round it.
  return (has_mixed_colours(census) && census.body_near > least_share * census.body_echo) ||
         has_stray_storm_colour(census);
}

/// On a scale of many shades, colours that were darkened or mixed land on other shades of it.
double exact_share_of_a_ramp(const Census& census, const ColourKey& key) {
  constexpr int least_evidence = 200;
  const bool exact_ramp = key.is_ramp() && key.tolerance <= ColourKey{}.tolerance;
  return exact_ramp && census.vivid_echo >= least_evidence
             ? static_cast<double>(census.identical) / census.vivid_echo
             : 1;
}

bool has_grey_storms(const Census& census) {
  constexpr int least_evidence = 15;
  return census.vivid == 0 && census.flat_overlays.beyond_patches() >= least_evidence;
}

bool lies_in_any(Box legend, std::span<const Box> boxes) {
  return std::ranges::any_of(boxes, [&](Box box) {
    return box.holds((legend.left + legend.right) / 2, (legend.top + legend.bottom) / 2);
  });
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
    if (!lies_in_any(legend, known)) hidden.push_back(legend);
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
  fit.legend_where_hidden =
      std::ranges::any_of(panels.legends, [&](Box legend) { return lies_in_any(legend, fit.hidden); });
  hide_panels(panels, fit.hidden);
  fit.has_panels = !panels.bands.empty() || !panels.legends.empty();
  if (fit.has_panels) samples = take_samples(picture, fit.hidden, match);

  const Census census = take_census(picture, samples, match);
  fit.misfit = census.samples > 0 ? census.total_misfit / census.samples * (1 - samples.background_share) : 0;
  fit.vivid = census.vivid;
  fit.identical = census.identical;
  fit.overlaid = has_overlays(census);
  fit.noisy = picture.lossy || has_shifted_colours(census) || has_shifted_background(samples, match);
  constexpr double least_exact_share = 0.7;
  fit.noisy |= exact_share_of_a_ramp(census, key) < least_exact_share;
  fit.approximate = fit.noisy || has_many_strays_in_storms(census);
  fit.smoothed = fit.noisy || has_mixed_colours(census);

  if (!picture.lossy && has_merged_cores(census)) fit.objection = "its strong echoes are in other colours";
  if (has_grey_storms(census)) fit.objection = "it has lost its colours";
  fit.legend_only =
      !panels.legends.empty() && samples.any_transparent && census.vivid_echo == 0 && !census.drawn_at_centre;
  if (has_foreign_palette(census)) fit.objection = "its storms are in other colours";
  if (!picture.is_band && is_placeholder(census, panels, layout)) {
    fit.objection = "it has no echo and no map, like a notice that the service is down";
  }
  return fit;
}

}  // namespace echoroute::vision
