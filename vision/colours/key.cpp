#include "echoroute/vision/colours/key.hpp"

#include <bit>
#include <span>

namespace echoroute::vision {
namespace {

constexpr float no_match_distance = 1000;

int squared_distance(Colour a, Colour b) {
  const int red = a.red - b.red;
  const int green = a.green - b.green;
  const int blue = a.blue - b.blue;
  return red * red + green * green + blue * blue;
}

std::uint8_t coarse_level(std::uint8_t level) {
  constexpr int step = 10;
  return std::min((level + step / 2) / step * step, UINT8_MAX);
}

float distance_to_overlays(Colour colour, const ColourKey& key) {
  float least = no_match_distance;
  for (auto overlay = key.overlays.begin(); overlay != key.overlays.end(); ++overlay) {
    for (const Colour under : key.backgrounds)
      least = std::min(least, blend_of(colour, *overlay, under).distance);
    for (auto under = overlay; under != key.overlays.end(); ++under) {
      least = std::min(least, blend_of(colour, *overlay, *under).distance);
    }
  }
  return least;
}

Meaning meaning_of(const Match& match, const ColourKey& key) {
  constexpr float background_tolerance = 12;
  constexpr float rounding = 2;
  const float echo = match.to_echo <= static_cast<float>(key.tolerance) ? match.nearest_dbz : no_echo;
  if (match.to_background <= std::min(match.to_echo, background_tolerance)) return {no_echo, echo};
  if (is_echo(echo) && match.to_echo + rounding < match.to_overlay) return {echo};
  return {covered, echo};
}

// Two passes, since each of them can use vector instructions.
ECHOROUTE_VECTORISED int least_squared_distance(Colour colour, std::span<const Shade> shades) {
  int least = INT32_MAX;
  for (const Shade& shade : shades) least = std::min(least, squared_distance(colour, shade.colour));
  return least;
}

ECHOROUTE_VECTORISED int last_at_distance(Colour colour, std::span<const Shade> shades, int squared) {
  int last = 0;
  for (int i = 0; i < static_cast<int>(shades.size()); ++i)
    last = std::max(last, squared_distance(colour, shades[i].colour) == squared ? i : 0);
  return last;
}

Match match_colour(Colour colour, const ColourKey& key) {
  if (is_transparent(colour)) return {.meaning = {no_echo}, .to_echo = no_match_distance};
  Match match{.to_background = no_match_distance, .to_overlay = distance_to_overlays(colour, key)};
  const int least = least_squared_distance(colour, key.echoes);
  // Of two classes with one colour the stronger is taken.
  if (!key.echoes.empty()) match.nearest_dbz = key.echoes[last_at_distance(colour, key.echoes, least)].dbz;
  match.to_echo = std::sqrt(static_cast<float>(least));
  for (const Colour background : key.backgrounds) {
    match.to_background = std::min(match.to_background, colour_distance(colour, background));
  }
  match.meaning = meaning_of(match, key);
  return match;
}

}  // namespace

float colour_distance(Colour a, Colour b) { return std::sqrt(static_cast<float>(squared_distance(a, b))); }

Blend blend_of(Colour colour, Colour first, Colour second) {
  const auto to_first = static_cast<float>(squared_distance(colour, first));
  const auto to_second = static_cast<float>(squared_distance(colour, second));
  const auto between = static_cast<float>(squared_distance(first, second));
  const float along = (to_first - to_second + between) / 2;
  const float share = between > 0 ? std::clamp(along / between, 0.0F, 1.0F) : 0;
  return {std::sqrt(std::max(0.0F, to_first - 2 * share * along + share * share * between)), share};
}

bool is_chromatic(Colour colour) {
  constexpr int least_chroma = 40;
  const auto [least, most] = std::minmax({colour.red, colour.green, colour.blue});
  return !is_transparent(colour) && most - least >= least_chroma;
}

const Match& Matcher::look_up(Colour colour) {
  if (coarse_)
    colour = {coarse_level(colour.red), coarse_level(colour.green), coarse_level(colour.blue), colour.alpha};
  const auto [entry, added] = known_.try_emplace(std::bit_cast<std::uint32_t>(colour));
  if (added) entry->second = match_colour(colour, key_);
  return entry->second;
}

}  // namespace echoroute::vision
