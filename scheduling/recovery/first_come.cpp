#include "echoroute/scheduling/recovery/first_come.hpp"

#include <deque>

#include "echoroute/scheduling/recovery/occupancy.hpp"

namespace echoroute::scheduling::recovery {
namespace {

/// How much later a flight tries again when it would breach a gate or conflict limit.
constexpr Second retry_s = 30;

class Desk {
 public:
  Desk(const Model& model, QueueRules rules)
      : model_(model),
        rules_(rules),
        occupancy_(model),
        ledger_(model),
        waiting_(model.gate_pools.size()),
        obstacles_(model.requests.size()) {
    for (const GatePool& pool : model.gate_pools) gates_left_.push_back(pool.free);
  }

  void serve(std::size_t flight) {
    const Request& request = model_.requests[flight];
    if (!request.gate_pool) {
      place(flight);
      return;
    }
    const std::size_t pool = *request.gate_pool;
    if (request.gates_taken > 0) {
      waiting_[pool].push_back(flight);
      obstacles_[flight] = model_.gate_pools[pool].name;
    } else if (place(flight)) {
      ++gates_left_[pool];
    }
    for (; gates_left_[pool] > 0 && !waiting_[pool].empty(); waiting_[pool].pop_front()) {
      if (place(waiting_[pool].front())) --gates_left_[pool];
    }
  }

  Served finish() && { return {{ledger_.timetable(), ledger_.score()}, std::move(obstacles_)}; }

 private:
  bool place(std::size_t flight) {
    const Request& request = model_.requests[flight];
    const std::size_t ways = rules_.no_overtaking ? 1 : request.ways.size();
    Placement best;
    for (std::uint32_t way = 0; way < ways; ++way) {
      const Second time = first_time(
          flight, way, std::min(best.time - 1, rules_.within_windows ? request.latest : model_.horizon));
      if (time != never) best = {time, way};
    }
    ledger_.move(flight, best);
    if (best.placed()) occupancy_.add(request.ways[best.way], best.time);
    return best.placed();
  }

  Second first_time(std::size_t flight, std::uint32_t way_index, Second until) {
    const Request& request = model_.requests[flight];
    const Way& way = request.ways[way_index];
    const Second from = std::max(request.planned, rules_.no_overtaking ? occupancy_.behind_all(way) : 0);
    if (rules_.within_windows) obstacles_[flight] = occupancy_.obstacle(way, from);
    for (Second time = occupancy_.earliest(way, from); time <= until;
         time = occupancy_.earliest(way, time + retry_s)) {
      ledger_.move(flight, {time, way_index});
      if (ledger_.score().excess == 0) return time;
      if (rules_.within_windows) obstacles_[flight] = ledger_.breach();
    }
    return never;
  }

  const Model& model_;
  QueueRules rules_;
  Occupancy occupancy_;
  Ledger ledger_;
  std::vector<int> gates_left_;
  std::vector<std::deque<std::size_t>> waiting_;
  std::vector<std::string> obstacles_;
};

}  // namespace

Order by_planned_time(const Model& model) {
  return order_by(model.requests.size(), [&](std::size_t flight) { return model.requests[flight].planned; });
}

Served serve_in_order(const Model& model, const Order& order, QueueRules rules) {
  Desk desk(model, rules);
  for (const std::size_t flight : order) desk.serve(flight);
  return std::move(desk).finish();
}

}  // namespace echoroute::scheduling::recovery
