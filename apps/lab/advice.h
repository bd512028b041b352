#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "apps/lab/analysis/analysis.h"
#include "mip/model/model.h"

namespace billhook::lab {

struct Advice {
  // Such as "big_m". Advice of one kind stands together, the most pressing first.
  std::string_view kind;
  std::string text;
  // Those that the text is about.
  std::vector<Index> rows;
  std::vector<Index> columns;
};

std::vector<Advice> advise(const mip::Model& model, const Analysis& analysis,
                           const mip::Options& options);

}  // namespace billhook::lab
