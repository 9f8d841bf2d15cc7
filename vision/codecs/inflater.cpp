#include "echoroute/vision/codecs/inflater.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include <isa-l/igzip_lib.h>

#include "echoroute/vision/codecs/formats.hpp"

namespace echoroute::vision {
namespace {

constexpr std::size_t furthest_match = DeflateBlock::furthest_match;
/// The most that is loaded between two looks for the end of the input.
constexpr std::size_t input_padding = 128;

/// Any byte would do, but one that a picture uses makes `seek` start again. The ends of a palette often mean
/// "no data".
constexpr std::uint8_t unknown_byte = 254;
/// On a national composite, what is unknown mostly dies out within half of this much input.
constexpr std::ptrdiff_t run_up_bytes = 160 << 10;

constexpr auto code_length_meanings = [] {
  std::array<HuffmanSymbol, 19> symbols{};
  for (std::size_t i = 0; i < symbols.size(); ++i) symbols[i].base = i;
  return symbols;
}();

[[noreturn]] void refuse_corrupt() { throw damaged("PNG", "its compressed data is corrupt"); }
[[noreturn]] void refuse_short() { throw damaged("PNG", "it ends early"); }

}  // namespace

Inflater::Inflater(std::span<const std::string_view> pieces, bool will_finish)
    : keeps_checksum_(will_finish) {
  std::size_t size = 0;
  for (const std::string_view piece : pieces) size += piece.size();
  input_.reserve(size + input_padding);
  for (const std::string_view piece : pieces)
    input_.insert(input_.end(), unsigned_bytes(piece), unsigned_bytes(piece) + piece.size());
  input_.resize(size + input_padding);
  input_end_ = &input_[size];

  bits_ = BitReader(input_.data());
  const unsigned method = bits_.take(8);
  const unsigned flags = bits_.take(8);
  require_input();
  const bool has_dictionary = (flags & 0x20U) != 0;
  if ((method & 0x8fU) != 8 || has_dictionary || (256 * method + flags) % 31 != 0) refuse_corrupt();
  first_block_ = bits_.next_whole_byte();
}

std::span<const std::uint8_t> Inflater::read(std::size_t count) {
  make_room(count);
  inflate_to(read_ + count);
  if (written_ < read_ + count) refuse_short();
  const auto bytes = std::span(window_).subspan(read_, count);
  read_ += count;
  if (keeps_checksum_) checksum_ = isal_adler32(checksum_, bytes.data(), bytes.size());
  return bytes;
}

// A match only copies bytes. So if inflating starts midway, with one value for all that came before, every
// byte that comes out wrong has that value. Once none lies within a match's reach, all that follows is right.
void Inflater::seek(std::size_t position) {
  const std::vector<Mark> marks = skim_to(position);
  const std::uint8_t* const there = bits_.next_whole_byte();
  auto mark = marks.rbegin();
  for (std::ptrdiff_t run_up = run_up_bytes;; run_up *= 4) {
    while (mark->position > 0 && there - mark->bits.next_whole_byte() < run_up) ++mark;
    restart_at(*mark);
    for (std::size_t left = position - mark->position; left > 0;)
      left -= read(std::min(left, furthest_match)).size();
    if (mark->position == 0 ||
        std::memchr(&window_[read_ - furthest_match], unknown_byte, furthest_match) == nullptr)
      return;
  }
}

std::vector<Inflater::Mark> Inflater::skim_to(std::size_t position) {
  std::vector<Mark> marks{{BitReader(first_block_)}};
  restart_at(marks.front());
  for (std::size_t reached = 0; reached < position && !is_last_block_; require_input()) {
    if (reached >= furthest_match &&
        bits_.next_whole_byte() - marks.back().bits.next_whole_byte() >= run_up_bytes / 16)
      marks.push_back({bits_, reached});
    begin_block();
    if (block_ == Block::stored) {
      bits_ = BitReader(bits_.next_whole_byte() + stored_left_);
      reached += stored_left_;
    } else {
      require_input();
      follow(coded_.skim(bits_, last_load(), reached, position));
    }
  }
  return marks;
}

void Inflater::restart_at(const Mark& mark) {
  bits_ = mark.bits;
  block_ = Block::none;
  is_last_block_ = false;
  read_ = written_ = mark.position > 0 ? furthest_match : 0;
  window_.resize(std::max(window_.size(), written_));
  std::fill_n(window_.begin(), written_, unknown_byte);
}

void Inflater::finish() {
  make_room(1);
  inflate_to(read_ + 1);
  if (written_ > read_) throw damaged("PNG", "it holds more data than it declares");
  require_input(sizeof checksum_);
  std::uint32_t stated = 0;
  for (const std::uint8_t byte : std::span(bits_.next_whole_byte(), sizeof stated))
    stated = stated << 8U | byte;
  if (stated != checksum_) refuse_corrupt();
}

void Inflater::make_room(std::size_t count) {
  // Large enough that it seldom moves its history, and small enough to stay in the cache.
  constexpr std::size_t batch_bytes = 256 << 10;
  if (read_ + count + DeflateBlock::most_overrun <= window_.size()) return;
  const std::size_t history = std::max(furthest_match, count);
  if (read_ > history) {
    const std::size_t dropped = read_ - history;
    std::memmove(window_.data(), &window_[dropped], written_ - dropped);
    read_ -= dropped;
    written_ -= dropped;
  }
  window_.resize(
      std::max(window_.size(), history + std::max(count, batch_bytes) + DeflateBlock::most_overrun));
}

void Inflater::inflate_to(std::size_t wanted) {
  while (written_ < wanted && (block_ != Block::none || !is_last_block_)) {
    if (block_ == Block::none) {
      begin_block();
    } else if (block_ == Block::stored) {
      copy_stored(wanted);
    } else {
      decode(wanted);
    }
    require_input();
  }
}

void Inflater::require_input(std::size_t bytes) const {
  if (input_end_ - bits_.next_whole_byte() < static_cast<std::ptrdiff_t>(bytes)) refuse_short();
}

void Inflater::begin_block() {
  is_last_block_ = bits_.take(1) == 1;
  block_ = Block::coded;
  switch (bits_.take(2)) {
    case 0:
      return begin_stored_block();
    case 1:
      return use_fixed_codes();
    case 2:
      return read_codes();
    default:
      refuse_corrupt();
  }
}

void Inflater::begin_stored_block() {
  block_ = Block::stored;
  bits_ = BitReader(bits_.next_whole_byte());
  stored_left_ = bits_.take(16);
  const unsigned complement = bits_.take(16);
  require_input(stored_left_);
  if (stored_left_ + complement != UINT16_MAX) refuse_corrupt();
}

void Inflater::copy_stored(std::size_t wanted) {
  const std::size_t count = std::min(stored_left_, wanted - written_);
  std::copy_n(bits_.next_whole_byte(), count, &window_[written_]);
  bits_ = BitReader(bits_.next_whole_byte() + count);
  written_ += count;
  stored_left_ -= count;
  if (stored_left_ == 0) block_ = Block::none;
}

void Inflater::use_fixed_codes() {
  if (std::exchange(has_fixed_codes_, true)) return;
  std::array<std::uint8_t, DeflateBlock::length_symbols> lengths{};
  lengths.fill(8);
  std::fill(&lengths[144], &lengths[256], 9);
  std::fill(&lengths[256], &lengths[280], 7);
  std::array<std::uint8_t, DeflateBlock::distance_symbols> distances{};
  distances.fill(5);
  std::ignore = coded_.assign(lengths, distances);
}

/// The lengths of a block's two codes, which are themselves coded (RFC 1951, 3.2.7).
void Inflater::read_codes() {
  constexpr std::array order{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
  has_fixed_codes_ = false;
  const std::size_t length_count = 257 + bits_.take(5);
  const std::size_t distance_count = 1 + bits_.take(5);
  std::array<std::uint8_t, order.size()> own_lengths{};
  for (const int symbol : std::span(order).first(4 + bits_.take(4))) own_lengths[symbol] = bits_.take(3);
  require_input();
  HuffmanCode<7> own_code;
  if (length_count > 286 || distance_count > 30 || !own_code.assign(own_lengths, code_length_meanings))
    refuse_corrupt();

  std::vector<std::uint8_t> lengths;
  while (lengths.size() < length_count + distance_count) {
    bits_.refill();
    const HuffmanSymbol symbol = own_code.look_up(bits_.peek());
    bits_.drop(symbol.all_bits);
    if (symbol.base < 16) {
      lengths.push_back(symbol.base);
    } else if (symbol.base == 16 && !lengths.empty()) {
      lengths.resize(lengths.size() + 3 + bits_.take(2), std::uint8_t{lengths.back()});
    } else if (symbol.base == 17 || symbol.base == 18) {
      lengths.resize(lengths.size() + (symbol.base == 17 ? 3 + bits_.take(3) : 11 + bits_.take(7)));
    } else {
      refuse_corrupt();
    }
    require_input();
  }
  if (lengths.size() > length_count + distance_count || lengths[256] == 0 ||
      !coded_.assign(std::span(lengths).first(length_count), std::span(lengths).subspan(length_count)))
    refuse_corrupt();
}

void Inflater::decode(std::size_t wanted) {
  DeflateBlock::Output output{window_.data(), &window_[written_], &window_[wanted]};
  follow(coded_.decode(bits_, last_load(), output));
  written_ = output.next - output.start;
}

void Inflater::follow(DeflateBlock::Stop stop) {
  if (stop == DeflateBlock::Stop::corrupt) refuse_corrupt();
  if (stop == DeflateBlock::Stop::ended) block_ = Block::none;
}

}  // namespace echoroute::vision
