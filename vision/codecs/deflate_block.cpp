#include "echoroute/vision/codecs/deflate_block.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace echoroute::vision {
namespace {

using Shortcut = DeflateBlock::Shortcut;

constexpr std::size_t longest_match = 258;
constexpr std::size_t chunk_bytes = 16;
constexpr std::size_t wide_bytes = 32;
static_assert(longest_match + 2 * wide_bytes <= DeflateBlock::most_overrun);

// The bases of the first code's symbols: a length, `none`, the end of the block, or a literal.
constexpr std::uint16_t end_of_block = HuffmanSymbol::none - 1;
constexpr std::uint16_t first_literal = HuffmanSymbol::none + 1;

/// Each `group` of symbols has an extra bit more than the one before, from the third on (RFC 1951, 3.2.5).
constexpr void give_ranges(std::span<HuffmanSymbol> symbols, unsigned base, std::size_t group) {
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    const auto extra_bits = static_cast<std::uint8_t>(std::max<std::size_t>(i / group, 1) - 1);
    symbols[i] = {extra_bits, 0, static_cast<std::uint16_t>(base)};
    base += 1U << extra_bits;
  }
}

constexpr auto length_meanings = [] {
  std::array<HuffmanSymbol, DeflateBlock::length_symbols> symbols{};
  for (std::uint16_t byte = 0; byte < 256; ++byte) symbols[byte].base = first_literal + byte;
  symbols[256].base = end_of_block;
  give_ranges(std::span(symbols).subspan(257, 28), 3, 4);
  symbols[285].base = longest_match;
  return symbols;
}();

constexpr auto distance_meanings = [] {
  std::array<HuffmanSymbol, DeflateBlock::distance_symbols> symbols{};
  give_ranges(std::span(symbols).first(30), 1, 2);
  return symbols;
}();

/// A literal is copied like a short match, from this table, whose middle stands for the end of the output.
constexpr std::size_t byte_values = 256;
constexpr auto every_byte = [] {
  std::array<std::uint8_t, 2 * byte_values> bytes{};
  std::iota(bytes.begin(), bytes.end(), 0);
  return bytes;
}();

Shortcut shortcut_for(const DeflateBlock::Tables& tables, unsigned bits) {
  const HuffmanSymbol first = tables.lengths.look_up(bits);
  if (first.base >= first_literal) {
    return {.all_bits = first.all_bits,
            .kind = Shortcut::Kind::literal,
            .short_length = 1,
            .base = static_cast<std::uint16_t>(first_literal + byte_values - first.base)};
  }
  const HuffmanSymbol distance = tables.distances.look_up(bits >> first.all_bits);
  const auto code_bits = static_cast<std::uint8_t>(first.all_bits + distance.code_bits);
  if (first.base >= end_of_block || distance.base == HuffmanSymbol::none ||
      code_bits > DeflateBlock::Tables::bits)
    return {};
  const auto all_bits = static_cast<std::uint8_t>(first.all_bits + distance.all_bits);
  const auto length = static_cast<std::uint16_t>(first.value(bits));
  if (distance.base == 1) return {.all_bits = all_bits, .kind = Shortcut::Kind::run, .base = length};
  if (length > std::min<std::size_t>(distance.base, chunk_bytes)) return {};
  return {.all_bits = all_bits,
          .code_bits = code_bits,
          .kind = Shortcut::Kind::short_match,
          .short_length = static_cast<std::uint8_t>(length),
          .extra_mask = static_cast<std::uint16_t>((1U << (all_bits - code_bits)) - 1),
          .base = distance.base};
}

using Wide [[gnu::vector_size(wide_bytes), gnu::aligned(1), gnu::may_alias]] = std::uint8_t;

void copy_chunk(std::uint8_t* to, const std::uint8_t* from) { std::memmove(to, from, chunk_bytes); }

[[gnu::always_inline]] inline void copy_wide(std::uint8_t* to, const std::uint8_t* from) {
  *reinterpret_cast<Wide*>(to) = *reinterpret_cast<const Wide*>(from);
}

/// Repeats the last byte for as long as the longest run, which is quicker than to find where this one ends.
/// No store but the first straddles two lines of the cache.
[[gnu::always_inline]] inline void fill_run(std::uint8_t* out) {
  const Wide run = Wide{} + out[-1];
  *reinterpret_cast<Wide*>(out) = run;
  std::uint8_t* const aligned = out + wide_bytes - reinterpret_cast<std::uintptr_t>(out) % wide_bytes;
#pragma GCC unroll 16
  for (std::size_t i = 0; i < longest_match; i += wide_bytes) *reinterpret_cast<Wide*>(aligned + i) = run;
}

[[gnu::always_inline]] inline void copy_match(std::uint8_t* out, std::size_t distance, std::size_t length) {
  const std::uint8_t* from = out - distance;
  if (length <= std::min(distance, wide_bytes)) {
    copy_wide(out, from);
  } else if (distance == 1) {
    fill_run(out);
  } else if (distance >= longest_match) {
#pragma GCC unroll 16
    for (std::size_t i = 0; i < longest_match; i += wide_bytes) copy_wide(out + i, from + i);
  } else {
    for (std::size_t i = 0; i < length; i += std::min(distance, chunk_bytes)) copy_chunk(out + i, from + i);
  }
}

/// One literal or match of any kind, or the block's end. The bits must have been refilled.
[[gnu::always_inline]] inline DeflateBlock::Stop decode_one(const DeflateBlock::Tables& tables,
                                                            BitReader& bits, const std::uint8_t* start,
                                                            std::uint8_t*& out) {
  HuffmanSymbol symbol = tables.lengths.look_up(bits.peek());
  if (symbol.base == HuffmanSymbol::none) [[unlikely]]
    symbol = tables.lengths.work_out(bits.peek());
  const std::size_t length = symbol.value(bits.peek());
  bits.drop(symbol.all_bits);
  if (symbol.base >= first_literal) {
    *out++ = static_cast<std::uint8_t>(symbol.base);
    return DeflateBlock::Stop::paused;
  }
  if (symbol.base >= end_of_block) [[unlikely]]
    return symbol.base == end_of_block ? DeflateBlock::Stop::ended : DeflateBlock::Stop::corrupt;

  symbol = tables.distances.look_up(bits.peek());
  if (symbol.base == HuffmanSymbol::none) [[unlikely]]
    symbol = tables.distances.work_out(bits.peek());
  const std::size_t distance = symbol.value(bits.peek());
  bits.drop(symbol.all_bits);
  if (symbol.base == HuffmanSymbol::none || distance > static_cast<std::size_t>(out - start)) [[unlikely]]
    return DeflateBlock::Stop::corrupt;
  copy_match(out, distance, length);
  out += length;
  return DeflateBlock::Stop::paused;
}

ECHOROUTE_VECTORISED DeflateBlock::Stop decode_symbols(const DeflateBlock::Tables& tables, BitReader& reader,
                                                       const std::uint8_t* last_load,
                                                       DeflateBlock::Output& output) {
  // In locals, since for all the compiler knows the bytes written are these very members.
  BitReader bits = reader;
  auto [start, out, end] = output;
  auto stop = DeflateBlock::Stop::paused;
  bits.refill();
  while (out < end && bits.next_to_load() <= last_load) {
    // A match takes at most 48 bits of the 64, so the next look-up need not wait for the refill.
    const Shortcut& next = tables.shortcuts[bits.peek() % tables.shortcuts.size()];
    bits.refill();
    const std::size_t distance = next.base + (bits.peek() >> next.code_bits & next.extra_mask);
    if (const std::size_t length = next.short_length;
        length > 0 && distance <= static_cast<std::size_t>(out - start)) [[likely]] {
      // Without a branch, since in rain a literal or a match is as good as random.
      const std::uint8_t* source = next.kind == Shortcut::Kind::literal ? &every_byte[byte_values] : out;
      bits.drop(next.all_bits);
      copy_chunk(out, source - distance);
      out += length;
    } else if (next.kind == Shortcut::Kind::run && out > start) {
      bits.drop(next.all_bits);
      fill_run(std::exchange(out, out + next.base));
    } else if (stop = decode_one(tables, bits, start, out); stop != DeflateBlock::Stop::paused) {
      break;
    }
  }
  reader = bits;
  output.next = out;
  return stop;
}

}  // namespace

bool DeflateBlock::assign(std::span<const std::uint8_t> lengths, std::span<const std::uint8_t> distances) {
  constexpr std::ptrdiff_t tiny_block_bytes = 512;
  if (bytes_until_shortcuts_ <= 0) tables_.shortcuts.fill({});
  bytes_until_shortcuts_ = tiny_block_bytes;
  return tables_.lengths.assign(lengths, length_meanings) &&
         tables_.distances.assign(distances, distance_meanings);
}

DeflateBlock::Stop DeflateBlock::decode(BitReader& bits, const std::uint8_t* last_load, Output& output) {
  if (bytes_until_shortcuts_ <= 0) return decode_symbols(tables_, bits, last_load, output);
  bits.refill();
  const std::uint8_t* const first = bits.next_to_load();
  const Stop stop =
      decode_symbols(tables_, bits, first + std::min(last_load - first, bytes_until_shortcuts_), output);
  bytes_until_shortcuts_ -= bits.next_to_load() - first;
  if (bytes_until_shortcuts_ <= 0) {
    for (unsigned i = 0; i < tables_.shortcuts.size(); ++i) tables_.shortcuts[i] = shortcut_for(tables_, i);
  }
  return stop;
}

}  // namespace echoroute::vision
