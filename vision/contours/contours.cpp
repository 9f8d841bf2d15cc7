#include "echoroute/vision/contours/contours.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "echoroute/vision/contours/outlines.hpp"
#include "echoroute/vision/contours/sobel.hpp"
#include "echoroute/vision/raster/index_set.hpp"

namespace echoroute::vision {
namespace {

constexpr int none = -1;

/// Each vertex of a ring has one edge along its row and one along its column.
struct Vertex {
  Corner corner;
  int in_column = none;  ///< The vertex at the other end of that edge.
  /// Only where a hole may start: a vertex of the next edge to the left, which bounds the same patch.
  int on_left = none;
};

/// Vertices are stored in the order of their rows, where they pair off from the left.
constexpr int in_row(int vertex) { return vertex ^ 1; }

struct Outline {
  std::vector<Vertex> vertices;
  std::vector<int> saddles;  ///< The first of each two vertices where pixels meet only by their corners.
};

/// Joins turns into edges, from the top down.
class OutlineBuilder {
 public:
  explicit OutlineBuilder(int width) : tops_(width + 1), is_open_(width / word_bits + 1) {}

  Outline build(std::span<const Turn> turns) && {
    const auto saddles =
        std::ranges::count_if(turns, [](const Turn& turn) { return std::abs(turn.gx) == 2; });
    outline_.vertices.resize(turns.size() + saddles);
    for (const Turn& turn : turns) add(turn);
    return std::move(outline_);
  }

 private:
  static constexpr unsigned word_bits = 64;

  void add(const Turn& turn) {
    // The edge below a corner weighs 3 in gx, the edge above it 1, and the two at a saddle make 2.
    const int strength = std::abs(turn.gx);
    const int first = count_;
    if (strength == 2) {
      // Each of a saddle's two pixels gets a vertex; the left one is below where the gradient points left.
      outline_.saddles.push_back(first);
      place(turn.gx < 0 ? first + 1 : first, turn, /*goes_down=*/false);
      place(turn.gx < 0 ? first : first + 1, turn, /*goes_down=*/true);
      count_ += 2;
      return;
    }
    const bool may_start_hole = turn.gx == -3 && first % 2 == 0;
    if (may_start_hole) outline_.vertices[first].on_left = tops_[open_column_before(turn.x)];
    place(first, turn, strength == 3);
    is_open_[turn.x / word_bits] ^= std::uint64_t{1} << turn.x % word_bits;
    ++count_;
  }

  /// Joins a vertex to the top of its column. One whose edge goes down is the new top, until its end comes.
  void place(int vertex, const Turn& turn, bool goes_down) {
    int& top = tops_[turn.x];
    top = goes_down ? vertex : top;
    outline_.vertices[vertex].corner = {turn.x, turn.y};
    outline_.vertices[vertex].in_column = top;
    outline_.vertices[top].in_column = vertex;
  }

  /// There must be one.
  [[nodiscard]] std::size_t open_column_before(unsigned x) const {
    std::size_t word = x / word_bits;
    std::uint64_t open = is_open_[word] & ((std::uint64_t{1} << x % word_bits) - 1);
    while (open == 0) open = is_open_[--word];
    return word * word_bits + std::bit_width(open) - 1;
  }

  Outline outline_;
  int count_ = 0;
  std::vector<int> tops_;               ///< By column: the last vertex whose edge goes down.
  std::vector<std::uint64_t> is_open_;  ///< A bit for each column: whether that edge has yet to end.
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

/// For each vertex, the first vertex of its patch. A hole's patch is that of the ring to its left.
std::vector<int> patches_of(const std::vector<Vertex>& vertices) {
  std::vector<int> patches(vertices.size(), none);
  for (int first = 0; first < std::ssize(patches); first += 2) {
    if (patches[first] != none) continue;
    const int patch = vertices[first].on_left == none ? first : patches[vertices[first].on_left];
    walk_ring(vertices, first, [&](int vertex) { patches[vertex] = patch; });
  }
  return patches;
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

// Every ring runs clockwise from its top left corner, so its even corners start its edges along rows.

std::int64_t pixels_in(const PixelRing& ring) {
  std::int64_t pixels = 0;
  for (std::size_t i = 0; i < ring.size(); i += 2)
    pixels += std::int64_t{ring[i].x - ring[i + 1].x} * ring[i].y;
  return pixels;
}

std::vector<Contour> outlines_from(const std::vector<Turn>& turns, int width) {
  Outline outline = OutlineBuilder(width).build(turns);
  const std::vector<Vertex>& vertices = outline.vertices;
  const std::vector<int> patch = patches_of(vertices);
  part_rings_at_saddles(outline, patch);

  std::vector<Contour> contours;
  std::vector<int> contour_of(vertices.size(), none);
  PixelRing corners(vertices.size());
  for (int first = 0; first < std::ssize(vertices); first += 2) {
    if (contour_of[first] != none) continue;
    const bool is_shell = patch[first] == first;
    const int contour = is_shell ? static_cast<int>(contours.size()) : contour_of[patch[first]];
    auto end = corners.begin();
    walk_ring(vertices, first, [&](int vertex) {
      contour_of[vertex] = contour;
      *end++ = vertices[vertex].corner;
    });
    PixelRing ring(corners.begin(), end);
    const std::int64_t pixels = pixels_in(ring);
    if (is_shell) {
      contours.push_back({.shell = std::move(ring), .pixels = pixels});
    } else {
      contours[contour].holes.push_back(std::move(ring));
      contours[contour].pixels -= pixels;
    }
  }
  return contours;
}

/// Gives each contour its `max_dbz`. `raise(greatest, x, y)` raises that to the patch's pixels from there
/// rightward.
template <class Raise>
std::vector<Contour> with_maxima(std::vector<Contour> contours, const Raise& raise) {
  for (Contour& contour : contours) {
    // The patch lies to the right of a shell's edges that go up, and of a hole's that go down.
    const auto look_right = [&](const PixelRing& ring, bool is_shell) {
      for (std::size_t i = 1; i < ring.size(); i += 2) {
        const Corner from = ring[i];
        const Corner to = ring[i + 1 < ring.size() ? i + 1 : 0];
        for (int y = is_shell ? to.y : from.y; y < (is_shell ? from.y : to.y); ++y)
          raise(contour.max_dbz, from.x, y);
      }
    };
    look_right(contour.shell, true);
    for (const PixelRing& hole : contour.holes) look_right(hole, false);
  }
  return contours;
}

}  // namespace

std::vector<Contour> trace_contours(const Field& field, float level_dbz) {
  return with_maxima(trace_outlines(field, level_dbz), [&](float& greatest, int x, int y) {
    for (; x < field.width() && field.at(x, y) >= level_dbz; ++x)
      greatest = std::max(greatest, field.at(x, y));
  });
}

std::vector<Contour> trace_contours(const IndexedField& field, float level_dbz) {
  const IndexPlane& indices = field.indices;
  const IndexSet reaching(field, [=](float dbz) { return dbz >= level_dbz; });
  std::array<float, palette_size> strongest_up_to{};
  std::inclusive_scan(
      field.dbz.begin(), field.dbz.end(), strongest_up_to.begin(),
      [](float most, float dbz) { return std::max(most, dbz); }, no_echo);
  return with_maxima(trace_outlines(field, level_dbz), [&](float& greatest, int x, int y) {
    do {
      const int first = x % IndexPlane::tile_px;
      const IndexPlane::Tile tile = indices.tile_at(x, y);
      const int count =
          std::min(std::countr_one(reaching.find_in_tile(tile) >> first), indices.size().width - x);
      if (count == 0) return;
      // Few tiles of a large storm could beat what it has shown so far.
      if (strongest_up_to[indices.greatest_in_tile(x, y)] > greatest) {
        for (const std::uint8_t index : tile.subspan(first, count))
          greatest = std::max(greatest, field.dbz[index]);
      }
      x += count;
    } while (x % IndexPlane::tile_px == 0 && x < indices.size().width);
  });
}

std::vector<Contour> trace_outlines(const Field& field, float level_dbz) {
  return outlines_from(turns_at_level(field, level_dbz), field.width());
}

std::vector<Contour> trace_outlines(const IndexedField& field, float level_dbz) {
  return outlines_from(turns_at_level(field, level_dbz), field.indices.size().width);
}

std::vector<Contour> trace_unobserved(const Field& field) {
  return outlines_from(turns_of_unobserved(field), field.width());
}

}  // namespace echoroute::vision
