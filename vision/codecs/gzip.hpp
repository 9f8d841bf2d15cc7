#pragma once

#include <string>
#include <string_view>

namespace echoroute::vision {

/// What a gzip file holds. Throws PictureError if it is damaged, or holds more than `max_file_bytes`.
[[nodiscard]] std::string gunzipped(std::string_view bytes);

}  // namespace echoroute::vision
