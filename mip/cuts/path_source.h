#pragma once

#include <vector>

#include "lp/support/random.h"
#include "mip/cuts/cut_settings.h"
#include "mip/cuts/source.h"

namespace billhook::mip::cuts {

// Starts from each tight row, and adds further rows one at a time, each to cancel the
// non-binary column that is farthest from its bounds (Marchand and Wolsey, 2001). In a network
// that sums the flow balances along a path. Every partial sum goes to the generator.
class PathSource final : public Source {
 public:
  PathSource(Share share, Random random, const CutSettings& settings)
      : share_(share), random_(random), settings_(settings) {}

  void separate(const Snapshot& snapshot, Generator& generator) override;

 private:
  struct Step {
    Index row = no_index;
    double multiplier = 0.0;
  };

  void mark_fractional_rows(const Snapshot& snapshot, Generator& generator);
  [[nodiscard]] std::vector<Index> choose_starts(const Snapshot& snapshot);
  bool follow_path(Index start, const Snapshot& snapshot, Generator& generator);
  Step choose_step(const Snapshot& snapshot, Generator& generator);
  Step cancel(Index column, double coefficient, const Snapshot& snapshot);

  Share share_;
  Random random_;
  const CutSettings& settings_;
  std::vector<Index> path_;
  // Paths differ in style, since no one style suits every network. One may prefer rows that bring
  // in fractional integers to short rows; and one may cancel general integers too.
  bool seeks_integers_ = false;
  bool cancels_integers_ = false;
  // By row of the problem, for this round.
  std::vector<bool> has_fractional_;
  // For each row, the paths from it that have failed since one last gave a cut.
  std::vector<Index> failures_;
};

}  // namespace billhook::mip::cuts
