// Both ends of the coordinator's link. An empty message is a farewell: the first rank sends it
// when it has no more orders, and the other answers it when it has no more messages.
#pragma once

#include "apps/mpi/search_thread.h"
#include "apps/mpi/transport.h"
#include "mip/ranks/link.h"

namespace billhook::mpi {

// On the first rank, whose own searcher is reached without MPI.
class MpiLink final : public mip::ranks::Link {
 public:
  MpiLink(Transport& transport, const StopToken& stop) : transport_(transport), own_(stop, true) {}

  void send(Index rank, mip::ranks::Order order) override;
  std::optional<std::pair<Index, mip::ranks::Message>> receive() override;

  // The messages that went through MPI, by kind; the yield is their bytes.
  [[nodiscard]] const mip::Statistics& traffic() const { return traffic_; }

 private:
  void count(std::string_view kind, const std::string& bytes, const mip::Stopwatch& stopwatch);

  Transport& transport_;
  SearchThread own_;
  mip::Statistics traffic_;
};

// On the first rank, at its end, whether or not there was a search.
void dismiss_other_ranks(Transport& transport);

// All that any other rank does. A raised `interrupt` stops the whole search.
void serve_first_rank(Transport& transport, const StopToken& interrupt);

}  // namespace billhook::mpi
