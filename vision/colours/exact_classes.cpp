#include "echoroute/vision/colours/classes.hpp"

namespace echoroute::vision {
namespace {

/// In a scale of many shades, a line's soft edge over one echo has the colour of another.
class SoftEdges {
 public:
  SoftEdges(const Picture& picture, Box part, const ColourKey& key, const Field& dbz)
      : picture_(picture), part_(part), key_(key), dbz_(dbz) {}

  [[nodiscard]] bool has(int x, int y) const {
    if (!is_echo(dbz_.at(x, y)) || !any_around(x, y, [&](int u, int v) { return dbz_.at(u, v) == covered; }))
      return false;
    return any_around(x, y, [&](int u, int v) {
      constexpr float same_class_dbz = 3;
      return dbz_.at(u, v) != covered && std::abs(dbz_.at(u, v) - dbz_.at(x, y)) > same_class_dbz &&
             is_inked(colour(x, y), colour(u, v));
    });
  }

 private:
  [[nodiscard]] Colour colour(int x, int y) const { return picture_.at(part_.left + x, part_.top + y); }

  template <class Test>
  [[nodiscard]] bool any_around(int x, int y, const Test& test) const {
    const Box around = Box{x, y, x + 1, y + 1}.grown(1).within(box_of(dbz_));
    for (int v = around.top; v < around.bottom; ++v) {
      for (int u = around.left; u < around.right; ++u) {
        if (test(u, v)) return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool is_inked(Colour seen, Colour under) const {
    constexpr float least_ink = 0.1F;
    return std::ranges::any_of(key_.overlays, [&](Colour overlay) {
      const Blend blend = blend_of(seen, under, overlay);
      return blend.distance <= static_cast<float>(key_.tolerance) && blend.share_of_second >= least_ink;
    });
  }

  const Picture& picture_;
  Box part_;
  const ColourKey& key_;
  const Field& dbz_;
};

void cover_soft_edges(const Picture& picture, Box part, const ColourKey& key, Field& dbz) {
  const Field before = dbz;
  const SoftEdges edges(picture, part, key, before);
  for (int y = 0; y < dbz.height(); ++y) {
    for (int x = 0; x < dbz.width(); ++x) {
      if (edges.has(x, y)) dbz.at(x, y) = covered;
    }
  }
}

}  // namespace

Classes classify_exactly(const Picture& picture, Box part, const ColourKey& key) {
  constexpr std::size_t most_shades_of_a_stepped_scale = 40;
  Classes classes{.dbz = Field(part.width(), part.height())};
  Matcher match(key);
  for (int y = 0; y < part.height(); ++y) {
    for (int x = 0; x < part.width(); ++x)
      classes.set(x, y, match(picture.at(part.left + x, part.top + y)).meaning);
  }
  if (key.echoes.size() > most_shades_of_a_stepped_scale && !key.overlays.empty()) {
    cover_soft_edges(picture, part, key, classes.dbz);
  }
  return classes;
}

}  // namespace echoroute::vision
