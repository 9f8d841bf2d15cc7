#pragma once

namespace echoroute::test {

/// Two routes on the grid of SyntheticStorm. NORTH runs up the meridian of 0°, which the storm crosses.
inline constexpr const char* synthetic_airspace = R"(name = "Synthetic"
[fixes]
A = { lat = -0.4, lon = 0 }
B = { lat = 0.4, lon = 0 }
C = { lat = -0.4, lon = 0.8 }
D = { lat = 0.4, lon = 0.8 }
[[airports]]
id = "PORT"
lat = 0.45
lon = 0.4
arrivals_per_hour = 60
[[routes]]
id = "NORTH"
airport = "PORT"
kind = "arrival"
fixes = ["A", "B"]
demand_per_hour = 6
capacity_per_hour = 30
[[routes]]
id = "EAST"
airport = "PORT"
kind = "arrival"
fixes = ["C", "D"]
demand_per_hour = 6
capacity_per_hour = 30
)";

}  // namespace echoroute::test
