#pragma once

#include "apps/inspect/families.h"
#include "apps/inspect/node_lp.h"

namespace billhook::inspect {

// The model's families, followed by those of what the solver added: one for each kind of cut, and
// one for all that stands for logical constraints.
class TraceFamilies {
 public:
  explicit TraceFamilies(const Trace& trace);

  [[nodiscard]] const std::vector<Family>& columns() const { return model_.columns.all; }
  [[nodiscard]] const std::vector<Family>& rows() const { return model_.rows.all; }

  // Each gives a place in one of those.
  [[nodiscard]] Index of_model_column(Index column) const;
  [[nodiscard]] Index of_column(Index run, Index column) const {
    return of_model_column(trace_.runs[run].columns[column]);
  }
  [[nodiscard]] Index of_origin(io::trace::RowOrigin origin) const;
  [[nodiscard]] Index of_row(Index run, Index row) const {
    return of_origin(trace_.runs[run].rows[row]);
  }
  [[nodiscard]] Index of_lp_row(const NodeLp& lp, Index row) const;

 private:
  const Trace& trace_;
  ModelFamilies model_;
  Index added_columns_;
  Index added_rows_;
  std::vector<Index> family_of_cut_;
};

// An amount for each family, of rows or of columns.
class FamilyTally {
 public:
  explicit FamilyTally(const std::vector<Family>& families)
      : families_(&families), amounts_(families.size(), 0.0) {}

  void add(Index family, double amount = 1.0);
  double operator[](Index family) const { return amounts_[family]; }
  [[nodiscard]] double total() const { return total_; }
  // The families with more than nothing, the greatest first.
  [[nodiscard]] std::vector<Index> ranking() const;
  // Of the first few: "link_* 80%, cap_* 20%", and "12 of setup_*, 1 of spare".
  [[nodiscard]] std::string shares_text() const;
  [[nodiscard]] std::string counts_text() const;

 private:
  [[nodiscard]] std::string text(bool as_shares) const;

  const std::vector<Family>* families_;
  std::vector<double> amounts_;
  double total_ = 0.0;
};

// For each row, its dual times its largest term. No scaling of the row changes that, and a row
// whose side is zero has one too.
std::vector<double> dual_weights(const lp::Problem& problem, const lp::Solution& solution);

// Both need an evaluation with a solution.
FamilyTally fractional_by_family(const TraceFamilies& families, const NodeLp& lp,
                                 const Evaluation& evaluation);
FamilyTally dual_weight_by_family(const TraceFamilies& families, const NodeLp& lp,
                                  const Evaluation& evaluation);

}  // namespace billhook::inspect
