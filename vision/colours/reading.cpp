#include "echoroute/vision/colours/reading.hpp"

#include "echoroute/vision/colours/enlargement.hpp"
#include "echoroute/vision/colours/overlays.hpp"

namespace echoroute::vision {
namespace {

/// None if a pixel needs more than its colour to be read.
std::optional<IndexedField> read_by_palette(const Picture& picture,
                                            std::span<const Meaning, palette_size> meanings, Box part) {
  IndexedField field{picture.indices.cropped(part)};
  std::array<bool, palette_size> plain{};
  for (std::size_t index = 0; index < palette_size; ++index) {
    const Meaning meaning = meanings[index];
    field.dbz[index] = meaning.dbz;
    plain[index] = meaning.dbz != covered && !is_echo(meaning.alternative_dbz);
  }
  if (std::ranges::find(plain, false) == plain.end()) return field;
  for (int y = 0; y < part.height(); ++y) {
    for (int x = 0; x < part.width(); ++x) {
      if (!plain[field.indices.at(x, y)]) return std::nullopt;
    }
  }
  return field;
}

Reading read_pixels(const Picture& picture, const ColourKey& key, int widest_gap_px, const Fit& fit,
                    Box part) {
  const Box wider = part.grown(reading_margin_px).within(Box::of(picture.size()));
  Classes classes =
      fit.noisy ? classify_with_neighbours(picture, wider, key) : classify_exactly(picture, wider, key);
  for (const Box box : fit.hidden) fill_box(classes.dbz, box.moved(-wider.left, -wider.top), not_observed);
  resolve_ambiguous_colours(classes, fit.overlaid);
  if (fit.noisy) cover_artefacts(classes.dbz);
  if (fit.overlaid) cover_drawn_shapes(classes.dbz);
  const Box inner = part.moved(-wider.left, -wider.top);
  const std::int64_t filled = fill_covered(classes.dbz, widest_gap_px, inner);
  return {.dbz = part == wider ? std::move(classes.dbz) : cropped(classes.dbz, inner),
          .filled_share = static_cast<double>(filled) / static_cast<double>(part.size().pixels()),
          .approximate = fit.noisy || fit.approximate};
}

Reading read_enlarged(const Picture& picture, const ColourKey& key, const Layout& layout,
                      const Enlargement& enlargement, Box part) {
  const Picture original = original_of(picture, enlargement);
  Layout smaller;
  for (const Box box : layout.hidden) smaller.hidden.push_back(original_of(box, enlargement));
  Fit fit = assess_fit(original, key, smaller);
  // Cubic enlarging overshoots, and what was clipped off does not come back.
  fit.noisy |= fit.smoothed;
  Reading reading = read_pixels(original, key, layout.widest_gap_px, fit, Box::of(original.size()));
  reading.dbz = enlarge_field(std::get<Field>(reading.dbz), enlargement, part);
  return reading;
}

/// Marks the pixels of one row whose centres lie in a convex ring.
void mark_inside(const PixelRing& ring, double row, int first_column, std::span<std::uint8_t> inside) {
  double left = HUGE_VAL;
  double right = -HUGE_VAL;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Corner a = ring[i];
    const Corner b = ring[(i + 1) % ring.size()];
    if ((a.y < row) == (b.y < row)) continue;
    const double crossing = a.x + (row - a.y) / (b.y - a.y) * (b.x - a.x) - first_column;
    left = std::min(left, crossing);
    right = std::max(right, crossing);
  }
  const auto column = [&](double x) {
    return static_cast<std::size_t>(std::clamp(x, 0.0, static_cast<double>(inside.size())));
  };
  for (std::size_t x = column(std::ceil(left - 0.5)); x < column(std::floor(right + 0.5)); ++x) inside[x] = 1;
}

void hide_missing(const Picture& picture, Box part, Field& dbz) {
  for (int y = 0; y < dbz.height() && !picture.missing.empty(); ++y) {
    for (int x = 0; x < dbz.width(); ++x) {
      if (picture.missing.at(part.left + x, part.top + y) != 0) dbz.at(x, y) = not_observed;
    }
  }
}

}  // namespace

void limit_to_coverage(Field& dbz, std::span<const PixelRing> rings, Box window) {
  std::vector<std::uint8_t> inside(dbz.width());
  for (int y = 0; y < dbz.height(); ++y) {
    std::ranges::fill(inside, 0);
    for (const PixelRing& ring : rings) mark_inside(ring, window.top + y + 0.5, window.left, inside);
    for (int x = 0; x < dbz.width(); ++x) {
      if (inside[x] == 0 && dbz.at(x, y) == no_echo) dbz.at(x, y) = not_observed;
    }
  }
}

Reading read_colours(const Picture& picture, const ColourKey& key, const Layout& layout, const Fit& fit,
                     Box window) {
  if (window.empty()) return {.unknown_share = 1};
  if (fit.legend_only)
    return {.dbz = Field(window.width(), window.height(), not_observed), .unknown_share = 1};
  const Box part = window.moved(0, -picture.first_row);
  if (fit.palette && fit.hidden.empty() && layout.coverage.empty() && picture.missing.empty()) {
    if (auto field = read_by_palette(picture, *fit.palette, part)) return {.dbz = std::move(*field)};
  }
  const auto enlargement = fit.smoothed ? find_enlargement(picture) : std::nullopt;
  Reading reading = enlargement ? read_enlarged(picture, key, layout, *enlargement, part)
                                : read_pixels(picture, key, layout.widest_gap_px, fit, part);
  auto& dbz = std::get<Field>(reading.dbz);
  // JPEG's noise goes both ways, and is already weighed.
  reading.cores_uncertain = reading.approximate && !picture.lossy && !enlargement;
  if (reading.cores_uncertain) raise_mixed_colours(picture, part, key, dbz);
  hide_missing(picture, part, dbz);
  if (!layout.coverage.empty()) limit_to_coverage(dbz, std::span(&layout.coverage, 1), window);
  const auto observed = std::ranges::count_if(dbz.values(), [](float value) { return is_observed(value); });
  reading.unknown_share = 1 - static_cast<double>(observed) / static_cast<double>(window.size().pixels());
  reading.filled_share = std::min(reading.filled_share, 1 - reading.unknown_share);
  return reading;
}

}  // namespace echoroute::vision
