#include "echoroute/pipeline/formats/times.hpp"

#include <sstream>

#include <date/date.h>

namespace echoroute::pipeline {

std::string format_time(Time time) { return date::format("%FT%TZ", time); }

std::optional<Time> parse_time(std::string_view text) {
  for (const char* pattern : {"%FT%TZ", "%FT%RZ", "%FT%T%Ez", "%FT%R%Ez", "%FT%T", "%FT%R"}) {
    std::istringstream stream{std::string(text)};
    Time time;
    date::from_stream(stream, pattern, time);
    if (!stream.fail() && stream.peek() == std::istringstream::traits_type::eof()) return time;
  }
  return std::nullopt;
}

}  // namespace echoroute::pipeline
