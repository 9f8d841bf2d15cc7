#include "echoroute/scheduling/cbc/dive.hpp"

#include <algorithm>
#include <cmath>

#include <CglGomory.hpp>
#include <CglTwomir.hpp>
#include <OsiCuts.hpp>

#include "echoroute/scheduling/cbc/coin_model.hpp"

namespace echoroute::scheduling::cbc {
namespace {

using Row = IntegerProgram::Row;

constexpr double tolerance = 1e-6;
constexpr int most_cut_passes = 15;
/// Denser cuts slow every later step more than they raise the bound.
constexpr int most_cut_terms = 200;

class LazyRelaxation {
 public:
  explicit LazyRelaxation(const IntegerProgram& program) : program_(&program) {
    load_columns(program, solver_);
    solver_.setHintParam(OsiDoScale, false, OsiHintDo);
    for (const Row& row : program.rows()) left_out_.push_back(&row);
  }

  /// Adds the rows that the optimum breaks until it breaks none. Unbounded if there is no optimum.
  double solve() {
    while (true) {
      solver_.resolve();
      if (!solver_.isProvenOptimal()) return IntegerProgram::unbounded;
      values_ = copy_of(solver_.getColSolution(), solver_.getNumCols());
      const auto broken =
          std::ranges::stable_partition(left_out_, [&](const Row* row) { return holds(*row); });
      if (broken.empty()) return solver_.getObjValue();
      add_rows(broken, solver_);
      is_cut_.resize(is_cut_.size() + broken.size(), false);
      left_out_.erase(broken.begin(), broken.end());
    }
  }

  [[nodiscard]] const std::vector<double>& values() const { return values_; }

  /// The fractional variable that is nearest to its next whole number.
  [[nodiscard]] std::optional<int> nearest_to_rounding_up() const {
    std::optional<int> nearest;
    double least = 1 - tolerance;
    for (std::size_t index = 0; index < values_.size(); ++index) {
      const double rise = std::ceil(values_[index]) - values_[index];
      if (!program_->columns()[index].integer || rise < tolerance || rise >= least) continue;
      nearest = static_cast<int>(index);
      least = rise;
    }
    return nearest;
  }

  /// Swaps the cuts that no longer bind for new ones. False if none is found.
  bool cut(int pass) {
    drop_slack_cuts();
    CglTreeInfo info;
    info.pass = pass;
    info.level = 0;
    info.formulation_rows = solver_.getNumRows();
    CglGomory gomory;
    gomory.setLimit(most_cut_terms);
    gomory.setLimitAtRoot(most_cut_terms);
    CglTwomir two_step;
    two_step.setMaxElements(most_cut_terms);
    two_step.setMaxElementsRoot(most_cut_terms);
    OsiCuts cuts;
    gomory.generateCuts(solver_, cuts, info);
    two_step.generateCuts(solver_, cuts, info);
    std::vector<const OsiRowCut*> rows(static_cast<std::size_t>(cuts.sizeRowCuts()));
    for (std::size_t index = 0; index < rows.size(); ++index)
      rows[index] = cuts.rowCutPtr(static_cast<int>(index));
    solver_.applyRowCuts(cuts.sizeRowCuts(), rows.data());
    is_cut_.resize(is_cut_.size() + rows.size(), true);
    return !rows.empty();
  }

  void drop_slack_cuts() {
    std::vector<int> slack;
    std::vector<bool> kept;
    for (int row = 0; row < solver_.getNumRows(); ++row) {
      const double total = solver_.getRowActivity()[row];
      const bool binds =
          total > solver_.getRowUpper()[row] - tolerance || total < solver_.getRowLower()[row] + tolerance;
      const bool is_cut = is_cut_[static_cast<std::size_t>(row)];
      is_cut && !binds ? slack.push_back(row) : kept.push_back(is_cut);
    }
    if (slack.empty()) return;
    is_cut_ = std::move(kept);
    solver_.deleteRows(static_cast<int>(slack.size()), slack.data());
    solver_.resolve();
  }

  /// Rounds the variable up, or down if that costs less, and gives the new objective.
  double round(int variable, double objective) {
    const double value = values_[static_cast<std::size_t>(variable)];
    const IntegerProgram::Range up{std::ceil(value), solver_.getColUpper()[variable]};
    const IntegerProgram::Range down{solver_.getColLower()[variable], std::floor(value)};
    const auto solve_within = [&](IntegerProgram::Range range) {
      solver_.setColBounds(variable, range.lower, range.upper);
      return solve();
    };
    const double if_up = solve_within(up);
    if (if_up <= objective + tolerance) return if_up;
    const double if_down = solve_within(down);
    return if_down < if_up ? if_down : solve_within(up);
  }

 private:
  [[nodiscard]] bool holds(const Row& row) const {
    const double total = row.total(values_);
    return total >= row.range.lower - tolerance && total <= row.range.upper + tolerance;
  }

  const IntegerProgram* program_;
  OsiClpSolverInterface solver_;
  std::vector<const Row*> left_out_;
  std::vector<bool> is_cut_;  ///< For each of the solver's rows.
  std::vector<double> values_;
};

}  // namespace

std::vector<double> cut_and_dive(const IntegerProgram& program, const Reporter& report) {
  LazyRelaxation relaxation(program);
  double objective = relaxation.solve();
  for (int pass = 0; std::isfinite(objective); ++pass) {
    report({.bound = objective});
    if (pass == most_cut_passes || !relaxation.nearest_to_rounding_up() || !relaxation.cut(pass)) break;
    objective = relaxation.solve();
  }
  if (!std::isfinite(objective)) return {};
  relaxation.drop_slack_cuts();
  objective = relaxation.solve();
  while (std::isfinite(objective)) {
    const std::optional<int> variable = relaxation.nearest_to_rounding_up();
    if (!variable) return relaxation.values();
    objective = relaxation.round(*variable, objective);
  }
  return {};
}

}  // namespace echoroute::scheduling::cbc
