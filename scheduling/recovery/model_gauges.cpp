#include <algorithm>
#include <map>

#include "echoroute/scheduling/recovery/model_parts.hpp"

namespace echoroute::scheduling::recovery {
namespace {

/// Turns each risk's equations into coefficients on the flights counted in a period.
class GaugeMaker {
 public:
  explicit GaugeMaker(Model& model)
      : model_(model),
        problem_(*model.problem),
        period_min_(in_minutes(problem_.period)),
        periods_per_hour_(60 / period_min_) {}

  void add_sector(std::size_t index) {
    const Sector& sector = problem_.sectors[index];
    const Users users = users_passing(problem_, &Flight::sectors, index);
    if (users.empty()) return;
    add_workload(RiskKind::sector_workload, sector.id, sector.controller, add_meter(users), users);

    std::map<std::string, std::size_t> meters;
    const auto meter_of = [&](const std::string& stream) {
      if (!meters.contains(stream)) meters[stream] = add_meter(on_stream(users, stream));
      return meters[stream];
    };
    const double scale = sector.controller.individual_factor * sector.controller.duty_factor *
                         sector.weather_factor * periods_per_hour_ / sector.conflicts_per_hour;
    Gauge gauge{.form = Gauge::Form::lesser};
    for (const ConflictPoint& point : sector.conflict_points) {
      gauge.terms.push_back(
          {meter_of(point.first), meter_of(point.second),
           scale * point.weight * point.horizontal_probability * point.vertical_probability});
    }
    add(RiskKind::airborne_conflict, sector.id, std::move(gauge));
  }

  void add_airport(std::size_t index) {
    const Airport& airport = problem_.airports[index];
    const Users users = users_where(problem_, [&](const Flight& flight) { return flight.airport == index; });
    if (users.empty()) return;
    const std::size_t meter = add_meter(users);
    add_load(RiskKind::ground_service, airport.id,
             {.meter = meter, .each = strain_of_one(airport.support, airport, users)}, users);
    add_workload(RiskKind::ground_control, airport.id, airport.ground_controller, meter, users);

    const std::size_t conflicts = add_meter({});
    add_taxi_nodes(users, conflicts);
    const double scale = airport.ground_controller.individual_factor * airport.ground_controller.duty_factor *
                         airport.weather_factor * periods_per_hour_ * periods_per_hour_ /
                         (airport.usual_taxiing_per_hour * airport.taxi_conflicts_per_hour);
    add(RiskKind::taxi_conflict, airport.id,
        {.form = Gauge::Form::product, .terms = {{meter, conflicts, scale}}});
  }

  void add_apron(std::size_t index) {
    const Apron& apron = problem_.aprons[index];
    const Airport& airport = problem_.airports[apron.airport];
    const Users users = users_where(problem_, [&](const Flight& flight) { return flight.apron == index; });
    if (users.empty()) return;
    double each = strain_of_one(apron.support, airport, users);
    double gate_moves = 0;
    for (const double blocked_min : apron.gate_group_min) gate_moves += period_min_ / blocked_min;
    if (gate_moves > 0) each = std::max(each, airport.weather_factor / gate_moves);
    add_load(RiskKind::apron, apron.id, {.meter = add_meter(users), .each = each}, users);
  }

 private:
  [[nodiscard]] Users on_stream(Users users, const std::string& stream) const {
    std::erase_if(users, [&](const User& user) {
      const Flight& flight = problem_.flights[user.flight];
      return flight.route != stream && (!flight.fix || problem_.fixes[flight.fix->index].id != stream);
    });
    return users;
  }

  std::size_t add_meter(const Users& users) {
    const std::size_t meter = model_.gauges_of_meter.size();
    model_.gauges_of_meter.emplace_back();
    for (const User& user : users) {
      for (Way& way : model_.requests[user.flight].ways) way.meters.push_back({meter, user.offset});
    }
    return meter;
  }

  const Gauge& add(RiskKind kind, const std::string& resource, Gauge gauge) {
    gauge.name = std::string(name_of(kind)) + " of " + resource;
    gauge.weight = problem_.rule(kind).weight;
    if (problem_.risk_control) gauge.threshold = problem_.rule(kind).threshold;
    const auto listen_to = [&](std::size_t meter) {
      std::vector<std::size_t>& gauges = model_.gauges_of_meter[meter];
      if (gauges.empty() || gauges.back() != model_.gauges.size()) gauges.push_back(model_.gauges.size());
    };
    if (gauge.form == Gauge::Form::load) listen_to(gauge.meter);
    for (const Gauge::Term& term : gauge.terms) {
      listen_to(term.first);
      listen_to(term.second);
    }
    return model_.gauges.emplace_back(std::move(gauge));
  }

  /// A threshold on a risk that only grows with one count is a quota.
  void add_load(RiskKind kind, const std::string& resource, Gauge load, const Users& users) {
    constexpr double rounding = 1e-10;
    const Gauge& gauge = add(kind, resource, std::move(load));
    int most = 0;
    while (most < std::ssize(users) && gauge.at_load(most + 1) <= gauge.threshold + rounding) ++most;
    add_quota(model_, gauge.name, model_.period, std::vector(model_.periods, most), users);
  }

  void add_workload(RiskKind kind, const std::string& resource, const Controller& controller,
                    std::size_t meter, const Users& users) {
    if (!controller.flights_per_hour) return;
    const Workload& work = problem_.workload;
    const double fixed = work.background_s / periods_per_hour_;
    const double each = work.routine_s + work.monitoring_s;
    const double most = *controller.flights_per_hour / periods_per_hour_;
    const double scale = controller.individual_factor * controller.duty_factor /
                         (fixed + most * (each + work.conflict_s * (most - 1) / 2));
    add_load(
        kind, resource,
        {.meter = meter, .fixed = scale * fixed, .each = scale * each, .each_pair = scale * work.conflict_s},
        users);
  }

  /// What one flight adds to the risk of the most strained service.
  [[nodiscard]] double strain_of_one(const GroundSupport& support, const Airport& airport,
                                     const Users& users) const {
    double each = support.flights_per_hour ? periods_per_hour_ / *support.flights_per_hour : 0;
    for (const Service& service : support.services) {
      double mean_min = 0;
      for (const User& user : users) {
        const Flight& flight = problem_.flights[user.flight];
        const auto& minutes =
            flight.movement == Movement::departure ? service.departure_min : service.arrival_min;
        mean_min += minutes.at(flight.wake_index()) / static_cast<double>(users.size());
      }
      const double factor =
          1 - airport.safety_factor + service.weather_factor * service.units / service.usual_units;
      each = std::max(each, factor * mean_min / (service.units * period_min_));
    }
    return each;
  }

  void add_taxi_nodes(const Users& users, std::size_t conflict_meter) {
    std::map<std::string, std::size_t> nodes;
    for (const User& user : users) {
      const Flight& flight = problem_.flights[user.flight];
      const auto& routes = problem_.aprons[flight.apron].taxi;
      const int sign = flight.movement == Movement::arrival ? 1 : -1;
      for (Way& way : model_.requests[user.flight].ways) {
        const auto route = routes.find(way.runway);
        if (route == routes.end()) continue;
        for (const TaxiPoint& point : route->second) {
          const auto [node, is_new] = nodes.try_emplace(point.node, model_.taxi_nodes.size());
          if (is_new) model_.taxi_nodes.push_back({conflict_meter, in_seconds(problem_.taxi_gap)});
          way.taxi_nodes.push_back({node->second, sign * in_seconds(point.from_runway)});
        }
      }
    }
  }

  Model& model_;
  const Problem& problem_;
  double period_min_;
  double periods_per_hour_;
};

}  // namespace

void add_gauges(Model& model) {
  GaugeMaker maker(model);
  for (std::size_t sector = 0; sector < model.problem->sectors.size(); ++sector) maker.add_sector(sector);
  for (std::size_t airport = 0; airport < model.problem->airports.size(); ++airport)
    maker.add_airport(airport);
  for (std::size_t apron = 0; apron < model.problem->aprons.size(); ++apron) maker.add_apron(apron);
}

}  // namespace echoroute::scheduling::recovery
