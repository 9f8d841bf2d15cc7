#include "echoroute/vision/contours/contours.hpp"

#include <algorithm>

#include "echoroute/vision/contours/outlines.hpp"
#include "echoroute/vision/contours/sobel.hpp"

namespace echoroute::vision {
namespace {

constexpr int none = -1;

/// Each vertex of a ring has one edge along its row and one along its column.
struct Vertex {
  Corner corner;
  int in_column = none;  ///< The vertex at the other end of that edge.
};

/// Vertices are stored in the order of their rows, where they pair off from the left.
constexpr int in_row(int vertex) { return vertex ^ 1; }

/// Pixels of the mask in one row, between the edges that come down from two vertices.
struct Run {
  int y;
  int left_vertex;
  int right_vertex;
};

struct Outline {
  std::vector<Vertex> vertices;
  std::vector<int> saddles;  ///< The first of each two vertices where pixels meet only by their corners.
  std::vector<Run> runs;
};

/// Joins turns into edges, a row at a time.
class OutlineBuilder {
 public:
  Outline build(std::span<const Turn> turns) && {
    outline_.vertices.reserve(turns.size());
    while (!turns.empty()) {
      const int y = turns.front().y;
      for (; !turns.empty() && turns.front().y == y; turns = turns.subspan(1)) add(turns.front());
      carry_edges_before(INT32_MAX);
      open_.swap(still_open_);
      still_open_.clear();
      carried_ = 0;
      for (int row = y; !turns.empty() && row < turns.front().y; ++row) {
        for (std::size_t i = 0; i < open_.size(); i += 2)
          outline_.runs.push_back({row, open_[i], open_[i + 1]});
      }
    }
    return std::move(outline_);
  }

 private:
  void add(const Turn& turn) {
    carry_edges_before(turn.x);
    // The edge below a corner weighs 3 in gx, the edge above it 1, and the two at a saddle make 2.
    const int strength = std::abs(turn.gx);
    if (strength != 2) return add_vertex(turn, strength == 3);
    // Each of a saddle's two pixels gets a vertex; the left one is below where the gradient points left.
    outline_.saddles.push_back(static_cast<int>(outline_.vertices.size()));
    add_vertex(turn, turn.gx < 0);
    add_vertex(turn, turn.gx > 0);
  }

  void add_vertex(const Turn& turn, bool goes_down) {
    const auto vertex = static_cast<int>(outline_.vertices.size());
    outline_.vertices.push_back({{turn.x, turn.y}});
    if (goes_down) return still_open_.push_back(vertex);
    const int above = open_[carried_++];
    outline_.vertices[vertex].in_column = above;
    outline_.vertices[above].in_column = vertex;
  }

  void carry_edges_before(int x) {
    while (carried_ < open_.size() && outline_.vertices[open_[carried_]].corner.x < x) {
      still_open_.push_back(open_[carried_++]);
    }
  }

  Outline outline_;
  std::vector<int> open_;  ///< The tops of the edges that cross the row above, from the left.
  std::vector<int> still_open_;
  std::size_t carried_ = 0;
};

/// Calls `visit` for each vertex of the ring through `first`.
template <class Visit>
void walk_ring(const std::vector<Vertex>& vertices, int first, const Visit& visit) {
  int vertex = first;
  do {
    visit(vertex);
    visit(in_row(vertex));
    vertex = vertices[in_row(vertex)].in_column;
  } while (vertex != first);
}

/// For each vertex, the first vertex of its patch.
std::vector<int> patches_of(const Outline& outline) {
  std::vector<int> parent(outline.vertices.size(), none);
  for (int first = 0; first < std::ssize(parent); ++first) {
    if (parent[first] == none)
      walk_ring(outline.vertices, first, [&](int vertex) { parent[vertex] = first; });
  }
  const auto root = [&](int vertex) {
    while (parent[vertex] != vertex) vertex = parent[vertex] = parent[parent[vertex]];
    return vertex;
  };
  for (const Run& run : outline.runs) {
    const int left = root(run.left_vertex);
    const int right = root(run.right_vertex);
    parent[std::max(left, right)] = std::min(left, right);
  }
  for (int& vertex : parent) vertex = parent[vertex];
  return parent;
}

/// A ring that touches itself is not valid. Where a patch meets itself at a saddle, turning round the two
/// empty pixels instead gives two rings that touch each other, which is.
void part_rings_at_saddles(Outline& outline, const std::vector<int>& patch) {
  std::vector<Vertex>& vertices = outline.vertices;
  for (const int left : outline.saddles) {
    if (patch[left] != patch[left + 1]) continue;
    std::swap(vertices[left].in_column, vertices[left + 1].in_column);
    for (const int vertex : {left, left + 1}) vertices[vertices[vertex].in_column].in_column = vertex;
  }
}

/// `greatest(y, left, right)` is the strongest value in those pixels.
template <class Greatest>
std::vector<Contour> contours_from(const std::vector<Turn>& turns, const Greatest& greatest) {
  Outline outline = OutlineBuilder().build(turns);
  const std::vector<Vertex>& vertices = outline.vertices;
  const std::vector<int> patch = patches_of(outline);
  part_rings_at_saddles(outline, patch);

  std::vector<Contour> contours;
  std::vector<int> contour_of(vertices.size(), none);
  PixelRing ring;
  for (int first = 0; first < std::ssize(vertices); ++first) {
    if (contour_of[first] != none) continue;
    const bool is_shell = patch[first] == first;
    const int contour = is_shell ? static_cast<int>(contours.size()) : contour_of[patch[first]];
    ring.clear();
    walk_ring(vertices, first, [&](int vertex) {
      contour_of[vertex] = contour;
      ring.push_back(vertices[vertex].corner);
    });
    if (is_shell) {
      contours.push_back({.shell = ring});
    } else {
      contours[contour].holes.push_back(ring);
    }
  }
  for (const Run& run : outline.runs) {
    Contour& contour = contours[contour_of[run.left_vertex]];
    const int left = vertices[run.left_vertex].corner.x;
    const int right = vertices[run.right_vertex].corner.x;
    contour.pixels += right - left;
    contour.max_dbz = std::max(contour.max_dbz, greatest(run.y, left, right));
  }
  return contours;
}

std::vector<Contour> outlines_from(const std::vector<Turn>& turns) {
  return contours_from(turns, [](int, int, int) { return no_echo; });
}

}  // namespace

std::vector<Contour> trace_contours(const Field& field, float level_dbz) {
  return contours_from(turns_at_level(field, level_dbz), [&](int y, int left, int right) {
    return std::ranges::max(field.row(y).subspan(left, right - left));
  });
}

std::vector<Contour> trace_contours(const IndexedField& field, float level_dbz) {
  return contours_from(turns_at_level(field, level_dbz), [&](int y, int left, int right) {
    float greatest = no_echo;
    for (int x = left, count = 0; x < right; x += count) {
      count = std::min(IndexPlane::tile_px - x % IndexPlane::tile_px, right - x);
      for (const std::uint8_t index : field.indices.tile_at(x, y).subspan(x % IndexPlane::tile_px, count))
        greatest = std::max(greatest, field.dbz[index]);
    }
    return greatest;
  });
}

std::vector<Contour> trace_outlines(const Field& field, float level_dbz) {
  return outlines_from(turns_at_level(field, level_dbz));
}

std::vector<Contour> trace_outlines(const IndexedField& field, float level_dbz) {
  return outlines_from(turns_at_level(field, level_dbz));
}

std::vector<Contour> trace_unobserved(const Field& field) {
  return outlines_from(turns_of_unobserved(field));
}

}  // namespace echoroute::vision
