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

/// Adds, to each of the window's rows that a convex ring reaches, the columns whose centres lie in it: from
/// the first to one past the last.
void add_columns_inside(const PixelRing& ring, Box window, std::span<std::vector<std::pair<int, int>>> rows) {
  std::vector<std::pair<double, double>> ends(rows.size(), {HUGE_VAL, -HUGE_VAL});
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Corner a = ring[i];
    const Corner b = ring[(i + 1) % ring.size()];
    const auto [top, bottom] = std::minmax(a.y, b.y);
    for (int y = std::max(top, window.top); y < std::min(bottom, window.bottom); ++y) {
      const double crossing = a.x + (y + 0.5 - a.y) / (b.y - a.y) * (b.x - a.x);
      auto& [left, right] = ends[y - window.top];
      left = std::min(left, crossing);
      right = std::max(right, crossing);
    }
  }
  for (std::size_t y = 0; y < rows.size(); ++y) {
    if (const auto [left, right] = ends[y]; left <= right)
      rows[y].emplace_back(static_cast<int>(std::ceil(left - 0.5)),
                           static_cast<int>(std::floor(right + 0.5)));
  }
}

void hide_missing(const Picture& picture, Box part, Field& dbz) {
  for (int y = 0; y < dbz.height() && !picture.missing.empty(); ++y) {
    for (int x = 0; x < dbz.width(); ++x) {
      if (picture.missing.at(part.left + x, part.top + y) != 0) dbz.at(x, y) = not_observed;
    }
  }
}

}  // namespace

BlindArea outside_rings(std::span<const PixelRing> rings, Box window) {
  std::vector<std::vector<std::pair<int, int>>> seen(window.height());
  for (const PixelRing& ring : rings) add_columns_inside(ring, window, seen);
  std::vector<BlindArea::Run> runs;
  for (int y = 0; y < window.height(); ++y) {
    std::ranges::sort(seen[y]);
    seen[y].emplace_back(window.right, window.right);
    int from = window.left;
    for (const auto& [left, right] : seen[y]) {
      const int to = std::min(left, window.right);
      if (left < right || left == window.right) {
        if (from < to) runs.push_back({y, from - window.left, to - window.left});
        from = std::max(from, right);
      }
    }
  }
  return BlindArea(std::move(runs));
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
  if (!layout.coverage.empty()) outside_rings(std::span(&layout.coverage, 1), window).apply_to(dbz);
  const auto observed = std::ranges::count_if(dbz.values(), [](float value) { return is_observed(value); });
  reading.unknown_share = 1 - static_cast<double>(observed) / static_cast<double>(window.size().pixels());
  reading.filled_share = std::min(reading.filled_share, 1 - reading.unknown_share);
  return reading;
}

}  // namespace echoroute::vision
