// What `Solver` can say of a model that has no optimum. Later versions may add members at the ends.
#pragma once

#include <vector>

#include "billhook/model.h"
#include "billhook/result.h"

namespace billhook {

struct Explanation {
  // `optimal` stands for a model that has an optimum, and so needs no explanation.
  Status status = Status::optimal;

  // Of an infeasible model: a part of it that is infeasible too, with only the sides and bounds
  // that this takes. `rows` and `columns` say where its own come from.
  Model conflict;
  std::vector<int> rows;
  std::vector<int> columns;
  // Without any one of its sides, bounds and logical constraints, it has a solution.
  bool is_irreducible = false;
  // If the conflict is an LP, one for each of its rows: positive for a lower side, and negative for
  // an upper one. Their sum of the rows cannot hold within the bounds, which is Farkas's proof.
  std::vector<double> multipliers;

  // Of an unbounded model: a direction of the columns in which solutions get better without end.
  std::vector<Term> ray;
};

struct Repair {
  // `infeasible` if no move of what may move is enough. After a limit there may be moves that are
  // enough, and not the least.
  Status status = Status::infeasible;
  // The sum of the moves' sizes; infinite if none were found.
  double total = inf;
  // A lower side or bound moves down, and an upper one up. Both sides of an equation move.
  std::vector<Term> row_moves;
  std::vector<Term> column_moves;
  // The model with these moves, and a solution of it.
  Model model;
  std::vector<double> values;
};

}  // namespace billhook
