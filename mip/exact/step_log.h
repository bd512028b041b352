#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "lp/sparse/sparse_matrix.h"
#include "lp/system/scratch_file.h"

namespace billhook::mip::exact {

// Names an inequality: first the model's sides, and then the steps of a proof.
using StepId = std::int64_t;
inline constexpr StepId no_step = -1;

// A variable is a column or a row's activity. Its side 2v is v >= lower, and 2v + 1 is -v >=
// -upper.
inline Index side_of(Index variable, bool is_upper) { return 2 * variable + (is_upper ? 1 : 0); }

// entries·x >= side, with whole entries.
struct Inequality {
  std::vector<Entry> entries;
  double side = 0.0;

  // Of a split, whose side is whole and whose columns are integers: the only other case.
  [[nodiscard]] Inequality opposite() const;
};

// One inference, without the numbers that can be worked out again when the proof is written.
struct Step {
  enum class Rule : std::uint8_t {
    assumption,
    // The premises with their multipliers, and bounds to make up the difference to the claim.
    combination,
    // The same for a claim on one column, and rounded if that is an integer. The multiplier of the
    // premise, if there is one, is what gives the column the coefficient 1.
    propagation,
    // The premises are a proof of the claim and its assumption, and the same for the opposite one.
    unsplit,
    // The one premise has the same claim.
    restatement,
  };
  // The goal is the bound on the objective that the whole search ends with. A contradiction
  // implies it.
  enum class Claim : std::uint8_t { stated, goal, contradiction };
  struct Premise {
    StepId step = no_step;
    double multiplier = 0.0;
  };

  Rule rule = Rule::combination;
  Claim claim = Claim::stated;
  Inequality stated = {};
  std::vector<Premise> premises = {};
  // If not empty, the multipliers as fractions, with spaces between them.
  std::string fractions = {};
  // Steps that bound columns. On its other sides, a column has the model's bounds.
  std::vector<StepId> bounds = {};
};

// The steps of one worker. They go to a scratch file, and only their places stay in memory.
class StepLog {
 public:
  // Its ids are first, first + stride, and so on. One that does not record only hands them out.
  StepLog(StepId first, Index stride, bool records)
      : first_(first), stride_(stride), records_(records) {}

  [[nodiscard]] bool records() const { return records_; }
  // A step may be cited before it is written.
  StepId reserve() { return first_ + stride_ * count_++; }
  void write(StepId id, const Step& step);
  StepId add(const Step& step) {
    const StepId id = reserve();
    write(id, step);
    return id;
  }

  // The scratch file has failed, now or earlier.
  struct Lost : std::runtime_error {
    using std::runtime_error::runtime_error;
  };
  // Throws `Lost`.
  [[nodiscard]] Step read(StepId id) const;

 private:
  struct Place {
    std::int64_t offset = 0;
    std::int64_t size = 0;
  };

  void spill();

  StepId first_;
  Index stride_;
  bool records_;
  std::int64_t count_ = 0;
  std::vector<Place> places_;
  std::optional<system::ScratchFile> file_;
  std::int64_t spilled_ = 0;
  std::string buffer_;
  // A full disk costs the certificate, and not the answer.
  std::string failure_;
};

}  // namespace billhook::mip::exact
