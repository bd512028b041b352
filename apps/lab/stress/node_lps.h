#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "lp/model/basis.h"
#include "lp/support/stop_token.h"
#include "mip/model/model.h"
#include "mip/model/options.h"

namespace billhook::lab {

// One LP of a search, and where the search began to solve it.
struct NodeLp {
  // A continuous model in the user's names, which nodes with the same rows share. Its column
  // bounds are some other node's.
  std::shared_ptr<const mip::Model> frame;
  std::vector<double> column_lower;
  std::vector<double> column_upper;
  // The parent's basis. A root starts from the slack basis.
  std::optional<lp::Basis> start;
  Index depth = 0;
  // How often it has been changed since the search met it.
  Index mutations = 0;

  [[nodiscard]] mip::Problem problem() const;
  [[nodiscard]] mip::Model model() const;
};

// The relaxation of the whole model.
NodeLp root_lp_of(const mip::Model& model);

// Hands out the model's relaxation; and then, from a search on one thread, each presolved root LP
// and the first LP of each node.
void collect_node_lps(const mip::Model& model, mip::Options options, const StopToken& stop,
                      const std::function<void(NodeLp)>& take);

}  // namespace billhook::lab
