#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "echoroute/vision/codecs/deflate_block.hpp"

namespace echoroute::vision {

/// Inflates a PNG's zlib stream (RFC 1950 and 1951) a part at a time, so that a reader can stop early. A
/// radar picture is mostly long runs of one byte, which ISA-L copies slowly, and libdeflate cannot
/// stop; `scripts/bench libraries` has the times. Throws PictureError.
class Inflater {
 public:
  /// The stream is the pieces in order. Its checksum is kept only if it `will_finish`.
  Inflater(std::span<const std::string_view> pieces, bool will_finish);
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;

  /// The next bytes, valid until the next call. As many of those read before still lie in front of them.
  [[nodiscard]] std::span<const std::uint8_t> read(std::size_t count);
  /// Checks that the stream ends here, with the right checksum.
  void finish();

 private:
  enum class Block { none, stored, coded };

  void make_room(std::size_t count);
  /// Until `window_` holds that many bytes or a few more, or the stream ends.
  void inflate_to(std::size_t wanted);
  void begin_block();
  void begin_stored_block();
  void use_fixed_codes();
  void read_codes();
  void copy_stored(std::size_t wanted);
  void decode(std::size_t wanted);
  void require_input(std::size_t bytes = 0) const;

  std::vector<std::uint8_t> input_;  ///< With zeros after its end, for the reader to run into.
  const std::uint8_t* input_end_ = nullptr;
  BitReader bits_;

  Block block_ = Block::none;
  bool is_last_block_ = false;
  bool has_fixed_codes_ = false;
  std::size_t stored_left_ = 0;
  DeflateBlock coded_;

  std::vector<std::uint8_t> window_;  ///< What matches may refer to, what is not yet read, and room.
  std::size_t read_ = 0;
  std::size_t written_ = 0;
  bool keeps_checksum_;
  std::uint32_t checksum_ = 1;
};

}  // namespace echoroute::vision
