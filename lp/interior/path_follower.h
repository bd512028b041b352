#pragma once

#include <span>
#include <vector>

#include "lp/interior/interior_problem.h"
#include "lp/interior/newton_system.h"
#include "lp/simplex/near_optimum.h"

namespace billhook::lp {

// The iterate of an infeasible primal-dual method, and its step: Mehrotra's predictor-corrector
// (1992), with Gondzio's centrality correctors (1996).
class PathFollower {
 public:
  struct Errors {
    // The largest residuals, and the sum of the complementarity products.
    double primal = infinity;
    double dual = infinity;
    double complementarity = infinity;
    // The greatest of the three, each relative to the size of what it is about.
    double relative = infinity;
  };

  PathFollower(const InteriorProblem& problem, NewtonSystem& system, const StopToken& stop)
      : problem_(problem), system_(system), stop_(stop) {}

  // Both are false if stopped.
  bool start();
  bool step();

  [[nodiscard]] const Errors& errors() const { return errors_; }
  void round_to_complementarity(NearOptimum& result) const;
  // Apart from that of the system.
  [[nodiscard]] Work work() const { return work_; }

 private:
  // A point or a direction: by variable, by row, and twice by side.
  struct Point {
    std::vector<double> x;
    std::vector<double> y;
    std::vector<double> slack;
    std::vector<double> z;
  };
  struct Steps {
    double primal = 1.0;
    double dual = 1.0;
  };

  void measure();
  void shift_into_interior();
  // No slack and no dual of a side is negative.
  [[nodiscard]] bool is_interior() const;
  bool factorize();
  void find_direction(Point& direction, bool is_correction);
  void correct_centrality(double target, Steps& steps);
  [[nodiscard]] Steps longest_steps(const Point& direction) const;
  [[nodiscard]] double mean_product_after(const Point& direction, Steps steps) const;
  [[nodiscard]] Index side_count() const { return size_of(problem_.sides); }

  const InteriorProblem& problem_;
  NewtonSystem& system_;
  const StopToken& stop_;
  Point point_;
  Point direction_;
  Point trial_;
  // What the equations of the rows, the costs and the sides are missed by.
  std::vector<double> row_residual_;
  std::vector<double> cost_residual_;
  std::vector<double> side_residual_;
  // By side: the change wanted in slack·z.
  std::vector<double> product_change_;
  std::vector<double> diagonal_;
  Errors errors_;
  double mean_product_ = 0.0;
  double primal_size_ = 1.0;
  double dual_size_ = 1.0;
  Work work_ = 0;
};

}  // namespace billhook::lp
