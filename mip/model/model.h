#pragma once

#include <string>
#include <vector>

#include "mip/model/problem.h"

namespace billhook::mip {

enum class Sense { minimize, maximize };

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

  bool operator==(const Model&) const = default;

 private:
  Sense sense_ = Sense::minimize;
};

}  // namespace billhook::mip
