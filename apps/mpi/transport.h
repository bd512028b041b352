#pragma once

#include <mpi.h>

#include <chrono>
#include <deque>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "mip/model/statistics.h"

namespace billhook::mpi {

// Strings of bytes between the ranks of the job, in order. MPI's own waiting spins, and would take
// a core from the search, so nothing here waits: the owner polls, and sleeps in between. Only the
// main thread may use it.
class Transport {
 public:
  Transport(int& argc, char**& argv);
  Transport(const Transport&) = delete;
  Transport& operator=(const Transport&) = delete;
  // Lets what has been sent arrive.
  ~Transport();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }

  void send(int receiver, std::string bytes);
  // With its sender.
  std::optional<std::pair<int, std::string>> poll();
  // How long to sleep after a poll that gave nothing.
  [[nodiscard]] std::chrono::microseconds pause() const;

  // Ends every rank.
  [[noreturn]] static void abort();

 private:
  // A message, or a piece of one that is too long for MPI's counts.
  struct Piece {
    int peer = 0;
    bool is_last = true;
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;

    bool is_done();
  };

  void start_sending(int receiver, std::string bytes, bool is_last);
  void start_receiving();

  int rank_ = 0;
  int size_ = 1;
  // A deque never moves its elements, whose bytes MPI is using.
  std::deque<Piece> outgoing_;
  std::deque<Piece> incoming_;
  // By sender: the first pieces of its next message.
  std::vector<std::string> beginnings_;
  mip::Stopwatch quiet_;
};

}  // namespace billhook::mpi
