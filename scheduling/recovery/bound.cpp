#include "echoroute/scheduling/recovery/bound.hpp"

#include <algorithm>
#include <map>

#include <tbb/parallel_for.h>

#include "echoroute/scheduling/recovery/occupancy.hpp"

namespace echoroute::scheduling::recovery {
namespace {

constexpr Second bin_s = 60;

/// A stretch of time, from `offset` after the runway time, in which a flight has a track to itself.
struct Claim {
  std::size_t track = 0;
  Second offset = 0;
  Second length = 0;
};

/// A way as the relaxation sees it.
struct Loose {
  const Way* way = nullptr;
  Second earliest = 0;
  std::vector<Claim> claims;
};

/// The least time between two flights on a lane, given every lane that they pass in step with it.
Second implied_gap(const Model& model, std::size_t lane, const std::vector<LaneUse>& leader,
                   const std::vector<LaneUse>& follower) {
  const LaneUse& first = *std::ranges::find(leader, lane, &LaneUse::lane);
  const LaneUse& second = *std::ranges::find(follower, lane, &LaneUse::lane);
  Second gap = model.lanes[lane].gap(first.type, second.type);
  for (const LaneUse& use : leader) {
    const auto same = std::ranges::find(follower, use.lane, &LaneUse::lane);
    if (gap > 0 && same != follower.end() && same->offset - use.offset == second.offset - first.offset) {
      gap = std::max(gap, model.lanes[use.lane].gap(use.type, same->type));
    }
  }
  return gap;
}

class Relaxed {
 public:
  /// A flight pays `delay_cost` a second, or `absence_cost` not to fly at all.
  Relaxed(const Model& model, double delay_cost, double absence_cost)
      : model_(model), delay_cost_(delay_cost), absence_cost_(absence_cost), choices_(model.requests.size()) {
    const Occupancy empty(model);
    for (const Request& request : model.requests) {
      std::vector<Loose>& ways = flights_.emplace_back();
      for (const Way& way : request.ways) ways.push_back({&way, empty.earliest(way, request.planned)});
    }
    for (std::size_t lane = 0; lane < model.lanes.size(); ++lane) {
      // On a mixed runway, the arrivals alone and the departures alone keep further apart than all together.
      const std::size_t all = add_track(lane, std::nullopt, 0);
      for (const Movement movement : {Movement::arrival, Movement::departure}) add_track(lane, movement, all);
    }
    paid_until_.resize(tracks_ * bins_);
  }

  [[nodiscard]] PricedBound ascend(const AscentLimits& limits) {
    const auto relaxation = [this](std::span<const double> prices, std::span<double> overuse) {
      return solve(prices, overuse);
    };
    return scheduling::ascend(relaxation, std::vector<double>(paid_until_.size() + model_.limits.size()),
                              limits);
  }

  [[nodiscard]] bool strands_a_flight() const {
    for (std::size_t flight = 0; flight < flights_.size(); ++flight) {
      if (std::ranges::all_of(flights_[flight], [&](const Loose& way) {
            return way.earliest > model_.requests[flight].latest;
          }))
        return true;
    }
    return false;
  }

 private:
  struct Choice {
    double cost = 0;
    const Loose* way = nullptr;
    Second time = 0;
  };

  /// Returns how many ways use the track. One that is the same as the whole lane's is not added.
  std::size_t add_track(std::size_t lane, std::optional<Movement> only, std::size_t ways_of_whole_lane) {
    std::map<std::vector<LaneUse>, std::vector<Loose*>> alike;
    std::size_t ways = 0;
    for (std::size_t flight = 0; flight < flights_.size(); ++flight) {
      for (Loose& loose : flights_[flight]) {
        if (std::ranges::count(loose.way->lanes, lane, &LaneUse::lane) == 0 ||
            (only && model_.problem->flights[flight].movement != only))
          continue;
        alike[loose.way->lanes].push_back(&loose);
        ++ways;
      }
    }
    if (ways == 0 || ways == ways_of_whole_lane) return ways;
    for (const auto& [uses, members] : alike) {
      Second length = never;
      for (const auto& follower : alike)
        length = std::min(length, implied_gap(model_, lane, uses, follower.first));
      const Second offset = std::ranges::find(uses, lane, &LaneUse::lane)->offset;
      for (Loose* loose : members) {
        if (length > 0) loose->claims.push_back({tracks_, offset, length});
      }
    }
    for (std::size_t flight = 0; flight < flights_.size(); ++flight) {
      for (const Loose& loose : flights_[flight]) {
        if (loose.claims.empty()) continue;
        const Second end =
            model_.requests[flight].latest + loose.claims.back().offset + loose.claims.back().length;
        bins_ = std::max(bins_, static_cast<std::size_t>(end / bin_s) + 2);
      }
    }
    ++tracks_;
    return ways;
  }

  [[nodiscard]] double cost_at(std::span<const double> prices, const Request& request, const Loose& loose,
                               Second time) const {
    const auto paid = [&](std::size_t track, Second until) {
      const std::size_t cell = track * bins_ + static_cast<std::size_t>(until / bin_s);
      return paid_until_[cell] + prices[cell] * (until % bin_s) * (1.0 / bin_s);
    };
    double cost = delay_cost_ * (time - request.planned);
    for (const Claim& claim : loose.claims)
      cost += paid(claim.track, time + claim.offset + claim.length) - paid(claim.track, time + claim.offset);
    for (const Use& use : loose.way->quotas) cost += prices[paid_until_.size() + model_.cell(use, time)];
    return cost;
  }

  /// The cost is linear in time between the moments at which a claim's end, or a quota's step, changes its
  /// bin.
  [[nodiscard]] Choice choose(std::span<const double> prices, std::size_t flight) const {
    const Request& request = model_.requests[flight];
    Choice best{.cost = absence_cost_};
    for (const Loose& loose : flights_[flight]) {
      if (loose.earliest > request.latest) continue;
      const auto scan = [&](Second offset, Second step) {
        Second time = loose.earliest + (step - (loose.earliest + offset) % step) % step;
        for (; time <= request.latest && delay_cost_ * (time - request.planned) < best.cost; time += step) {
          const double cost = cost_at(prices, request, loose, time);
          if (cost < best.cost) best = {cost, &loose, time};
        }
      };
      scan(-loose.earliest, model_.horizon);
      for (const Use& use : loose.way->quotas) {
        scan(use.offset, model_.quotas[use.index].step);
        scan(use.offset + 1, model_.quotas[use.index].step);
      }
      for (const Claim& claim : loose.claims) {
        scan(claim.offset, bin_s);
        if (claim.length % bin_s != 0) scan(claim.offset + claim.length, bin_s);
      }
      scan(model_.horizon - request.latest, model_.horizon);
    }
    return best;
  }

  void charge(const Choice& choice, std::span<double> overuse) const {
    for (const Use& use : choice.way->way->quotas)
      overuse[paid_until_.size() + model_.cell(use, choice.time)] += 1;
    for (const Claim& claim : choice.way->claims) {
      const Second start = choice.time + claim.offset;
      const Second end = start + claim.length;
      for (Second bin = start / bin_s; bin * bin_s < end; ++bin) {
        const Second inside = std::min(end, (bin + 1) * bin_s) - std::max(start, bin * bin_s);
        overuse[claim.track * bins_ + static_cast<std::size_t>(bin)] += static_cast<double>(inside) / bin_s;
      }
    }
  }

  double solve(std::span<const double> prices, std::span<double> overuse) {
    double bound = 0;
    for (std::size_t cell = 0; cell < prices.size(); ++cell) {
      const bool is_track = cell < paid_until_.size();
      if (is_track) paid_until_[cell] = cell % bins_ == 0 ? 0 : paid_until_[cell - 1] + prices[cell - 1];
      overuse[cell] = is_track ? -1 : -model_.limits[cell - paid_until_.size()];
      bound += prices[cell] * overuse[cell];
    }
    tbb::parallel_for(std::size_t{0}, choices_.size(),
                      [&](std::size_t flight) { choices_[flight] = choose(prices, flight); });
    for (const Choice& choice : choices_) {
      bound += choice.cost;
      if (choice.way != nullptr) charge(choice, overuse);
    }
    return bound;
  }

  const Model& model_;
  double delay_cost_;
  double absence_cost_;
  std::vector<std::vector<Loose>> flights_;
  std::size_t tracks_ = 0;
  std::size_t bins_ = 0;
  /// By track and bin: the price of all the track's earlier bins.
  std::vector<double> paid_until_;
  std::vector<Choice> choices_;
};

bool lacks_gates(const Model& model) {
  std::vector<int> taken(model.gate_pools.size());
  for (const Request& request : model.requests) {
    if (request.gate_pool) taken[*request.gate_pool] += request.gates_taken;
  }
  return !std::ranges::equal(taken, model.gate_pools, std::less_equal{}, {}, &GatePool::free);
}

}  // namespace

PricedBound least_delay(const Model& model, const AscentLimits& limits) {
  return Relaxed(model, 1, limits.target + 1).ascend(limits);
}

bool proves_infeasible(const Model& model, int iterations, Deadline deadline) {
  constexpr double surely_positive = 1e-6;
  Relaxed counting(model, 0, 1);
  return lacks_gates(model) || counting.strands_a_flight() ||
         counting.ascend({1, iterations, deadline}).bound > surely_positive;
}

}  // namespace echoroute::scheduling::recovery
