#pragma once

#include <optional>
#include <vector>

#include "io/text/text_reader.h"
#include "lp/support/numbers.h"

namespace billhook::io {

// The ten lines of text that begin an .nl file (Gay, "Writing .nl Files", 2005).
struct NlHeader {
  bool is_binary = false;
  bool is_big_endian = false;
  // The .sol file must repeat these.
  std::vector<Index> options;
  std::optional<double> bound_tolerance;
  bool wants_suffixes = false;

  Index columns = 0;
  Index rows = 0;
  Index objectives = 0;
  // The columns come in groups, and each ends with its integers.
  struct Group {
    Index end = 0;
    Index integers = 0;
  };
  std::vector<Group> groups;
  Index row_nonzeros = 0;
  Index objective_nonzeros = 0;

  // These come before the others, and may well be linear: JuMP always declares an objective.
  Index nonlinear_rows = 0;
  Index nonlinear_objectives = 0;
  // What a linear solver must refuse.
  Index complementarities = 0;
  Index logical_rows = 0;
};

NlHeader read_nl_header(TextReader& text);

}  // namespace billhook::io
