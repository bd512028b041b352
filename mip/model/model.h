#pragma once

#include <string>
#include <vector>

#include "lp/model/ranges.h"
#include "mip/model/problem.h"

namespace billhook::mip {

enum class Sense { minimize, maximize };

// One of several objectives, in the user's sense. Those of one priority are added up with their
// weights, and a higher priority comes first. Those after it may worsen it by the larger tolerance.
struct Objective {
  std::string name;
  // Empty for the first, whose terms and offset are the problem's.
  std::vector<Entry> terms;
  double offset = 0.0;
  int priority = 0;
  double weight = 1.0;
  double absolute_tolerance = 0.0;
  double relative_tolerance = 0.0;

  bool operator==(const Objective&) const = default;
};

// A problem with the user's names and objective sense.
class Model {
 public:
  std::string name;
  std::string objective_name;
  std::vector<std::string> column_names;
  std::vector<std::string> row_names;
  // Of the special ordered sets.
  std::vector<std::string> set_names;
  // Always a minimisation: the costs and offset of a maximisation are stored negated.
  Problem problem;
  // Empty if the problem's is the only one.
  std::vector<Objective> objectives;

  [[nodiscard]] Sense sense() const { return sense_; }

  // Changes the direction of the user's objective, and leaves its coefficients as they are.
  void set_sense(Sense sense) {
    if (sense == sense_) return;
    sense_ = sense;
    for (double& cost : problem.cost) cost = 0.0 - cost;
    problem.offset = 0.0 - problem.offset;
  }

  // Turns a cost, objective, bound or dual of `problem` into the user's.
  [[nodiscard]] double in_user_sense(double value) const {
    return sense_ == Sense::maximize ? 0.0 - value : value;
  }

  // The same for a fraction in text.
  [[nodiscard]] std::string in_user_sense(const std::string& fraction) const {
    if (sense_ == Sense::minimize || fraction == "0") return fraction;
    return fraction.starts_with('-') ? fraction.substr(1) : '-' + fraction;
  }

  // A cost range of `problem` as the user's.
  [[nodiscard]] lp::Range in_user_sense(lp::Range range) const {
    return sense_ == Sense::maximize ? lp::Range{0.0 - range.high, 0.0 - range.low} : range;
  }

  // Of each of `objectives`, in the user's sense.
  [[nodiscard]] std::vector<double> objectives_at(std::span<const double> values) const {
    std::vector<double> all;
    all.reserve(objectives.size());
    for (const Objective& objective : objectives) {
      all.push_back(all.empty() ? in_user_sense(problem.objective_at(values))
                                : objective.offset + dot(objective.terms, values));
    }
    return all;
  }

  bool operator==(const Model&) const = default;

 private:
  Sense sense_ = Sense::minimize;
};

}  // namespace billhook::mip
