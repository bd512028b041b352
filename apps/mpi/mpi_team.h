#pragma once

#include <vector>

#include "apps/cli/team.h"
#include "apps/mpi/placement.h"
#include "apps/mpi/transport.h"

namespace billhook::mpi {

// The ranks of the job, as the first one's `solve` sees them.
class MpiTeam final : public cli::Team {
 public:
  MpiTeam(Transport& transport, std::vector<Placement> placements)
      : transport_(transport), placements_(std::move(placements)), nodes_(placements_.size()) {}

  void check(const mip::Options& options, bool is_traced) const override;
  void check(const mip::Model& model) const override;
  void take_over(const mip::Options& options, mip::Hints& hints, cli::Console& console) override;
  [[nodiscard]] std::vector<std::int64_t> nodes_by_rank(std::int64_t nodes) const override;

 private:
  void warn_of_binding(const mip::Options& options, cli::Console& console) const;
  mip::Result search(const mip::SearchTask& task);

  Transport& transport_;
  std::vector<Placement> placements_;
  std::vector<Index> threads_;
  std::vector<std::int64_t> nodes_;
};

}  // namespace billhook::mpi
