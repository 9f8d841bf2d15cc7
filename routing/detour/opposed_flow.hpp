#pragma once

#include <cmath>
#include <span>

#include "echoroute/routing/airspace/near_field.hpp"
#include "echoroute/routing/airspace/path.hpp"

namespace echoroute::routing {

/// An arrival and a departure may not run opposed for this long, beyond what their published tracks do.
inline constexpr double longest_opposed_nm = 5;

/// When two legs count as opposed: within so many miles, on headings that differ by more than some
/// angle.
struct Opposition {
  double within_nm = 3;
  double cosine = -0.70711;  ///< Of 135°.
};

/// A little wider than the rule, at 130°, so that what passes it passes in any projection.
inline constexpr Opposition wide_opposition{3.3, -0.64279};

/// The miles of a leg, outside `exempt`, that are opposed to any of the other legs. It may stop
/// counting once they are over `enough_nm`.
[[nodiscard]] double opposed_nm(const geo::Segment& leg, std::span<const geo::Segment> others,
                                const NearField& exempt, Opposition rule, double enough_nm = HUGE_VAL);

}  // namespace echoroute::routing
