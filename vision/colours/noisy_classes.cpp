#include "echoroute/vision/colours/classes.hpp"

namespace echoroute::vision {
namespace {

// The classes minimise a sum of costs, in units of log probability: each pixel's distance from its class's
// colour, and the differences between neighbours. JPEG keeps brightness far better than hue.
constexpr float luma_noise = 12;
constexpr float chroma_noise = 25;
constexpr float cost_per_dbz = 0.06F;
constexpr float greatest_step_cost = 1.2F;
constexpr float overlay_edge_cost = 0.3F;
constexpr float unlisted_overlay_cost = 6;
constexpr float extreme_class_cost = 2;
constexpr float extreme_class_dbz = 65;
constexpr int sweeps = 3;

/// Shades nearer than this cannot be told apart through the noise.
constexpr float least_spacing = 16;
constexpr std::size_t most_labels = 255;

struct Label {
  Colour colour;
  Meaning meaning;
};

/// Luma and the two chromas of JPEG, each over its noise.
std::array<float, 3> whitened(Colour colour) {
  const auto red = static_cast<float>(colour.red);
  const auto blue = static_cast<float>(colour.blue);
  const float luma = 0.299F * red + 0.587F * static_cast<float>(colour.green) + 0.114F * blue;
  return {luma / luma_noise, 0.564F * (blue - luma) / chroma_noise, 0.713F * (red - luma) / chroma_noise};
}

/// The first label is for an overlay of any colour; the second is a background.
std::vector<Label> labels_of(const ColourKey& key) {
  std::vector<Label> labels{{transparent, {covered}}};
  Matcher match(key);
  const auto add = [&](Colour colour, Meaning meaning) {
    const bool taken = std::any_of(labels.begin() + 1, labels.end(), [&](const Label& label) {
      return colour_distance(label.colour, colour) < least_spacing;
    });
    if (!taken && labels.size() < most_labels) labels.push_back({colour, meaning});
  };
  for (const Colour colour : key.backgrounds) add(colour, match(colour).meaning);
  for (const Colour colour : key.overlays) add(colour, match(colour).meaning);
  for (const Shade& shade : key.echoes) {
    if (is_vivid(shade.colour) || key.overlays.empty()) add(shade.colour, {shade.dbz});
  }
  for (const std::uint8_t level : {64, 96, 128, 160, 192}) {
    if (!key.overlays.empty()) add({level, level, level}, {covered});
  }
  return labels;
}

float step_cost(float a, float b) {
  if (a == covered || b == covered) return a == b ? overlay_edge_cost / 2 : overlay_edge_cost;
  return std::min(greatest_step_cost, cost_per_dbz * std::abs(std::max(a, 0.0F) - std::max(b, 0.0F)));
}

/// Iterated conditional modes: each pixel in turn takes its cheapest label, given its neighbours'.
class Labelling {
 public:
  explicit Labelling(const std::vector<Label>& labels)
      : steps_(static_cast<int>(labels.size()), static_cast<int>(labels.size())), costs_(labels.size()) {
    for (int a = 0; a < steps_.height(); ++a) {
      const std::array<float, 3> centre = whitened(labels[a].colour);
      for (std::size_t axis = 0; axis < centre.size(); ++axis) centres_[axis].push_back(centre[axis]);
      priors_.push_back(labels[a].meaning.dbz >= extreme_class_dbz ? extreme_class_cost : 0);
      for (int b = 0; b < steps_.width(); ++b) {
        steps_.at(b, a) = a == b ? 0 : step_cost(labels[a].meaning.dbz, labels[b].meaning.dbz);
      }
    }
  }

  void weigh_colour(Colour colour) {
    const std::array<float, 3> seen = whitened(colour);
    for (std::size_t i = 0; i < costs_.size(); ++i) {
      const float luma = seen[0] - centres_[0][i];
      const float blue = seen[1] - centres_[1][i];
      const float red = seen[2] - centres_[2][i];
      costs_[i] = priors_[i] + (luma * luma + blue * blue + red * red) / 2;
    }
    costs_[0] = unlisted_overlay_cost;
  }

  void weigh_neighbours(const Grid<std::uint8_t>& chosen, int x, int y) {
    const Box around = Box{x, y, x + 1, y + 1}.grown(1).within(box_of(chosen));
    for (int v = around.top; v < around.bottom; ++v) {
      for (int u = around.left; u < around.right; ++u) {
        if (u == x && v == y) continue;
        const float weight = u == x || v == y ? 1 : 0.5F;
        const auto steps = steps_.row(chosen.at(u, v));
        for (std::size_t i = 0; i < costs_.size(); ++i) costs_[i] += weight * steps[i];
      }
    }
  }

  [[nodiscard]] std::uint8_t cheapest() const { return std::ranges::min_element(costs_) - costs_.begin(); }

 private:
  std::array<std::vector<float>, 3> centres_;
  std::vector<float> priors_;
  Grid<float> steps_;
  std::vector<float> costs_;
};

}  // namespace

Classes classify_with_neighbours(const Picture& picture, Box part, const ColourKey& key) {
  constexpr std::uint8_t background = 1;
  const std::vector<Label> labels = labels_of(key);
  Labelling labelling(labels);
  Grid<std::uint8_t> chosen(part.width(), part.height(), background);
  for (int sweep = 0; sweep <= sweeps; ++sweep) {
    for (int y = 0; y < part.height(); ++y) {
      for (int x = 0; x < part.width(); ++x) {
        const Colour colour = picture.at(part.left + x, part.top + y);
        if (is_transparent(colour) || colour_distance(colour, labels[background].colour) < least_spacing)
          continue;
        labelling.weigh_colour(colour);
        if (sweep > 0) labelling.weigh_neighbours(chosen, x, y);
        chosen.at(x, y) = labelling.cheapest();
      }
    }
  }
  Classes classes{.dbz = Field(part.width(), part.height())};
  for (int y = 0; y < part.height(); ++y) {
    for (int x = 0; x < part.width(); ++x) classes.set(x, y, labels[chosen.at(x, y)].meaning);
  }
  return classes;
}

}  // namespace echoroute::vision
