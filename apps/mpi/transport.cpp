#include "apps/mpi/transport.h"

#include <cstdlib>
#include <thread>

namespace billhook::mpi {
namespace {

constexpr std::size_t longest_piece = std::size_t{1} << 28;
constexpr int tag_of_last_piece = 0;
constexpr int tag_of_other_piece = 1;

// A long message moves only while both ends poll. A rank that has heard nothing for a while is
// waiting for a file or an LP.
constexpr std::chrono::microseconds pause_in_transfer(100);
constexpr std::chrono::microseconds usual_pause(1000);
constexpr std::chrono::microseconds pause_when_quiet(5000);
constexpr double quiet_seconds = 0.5;

}  // namespace

// MPI's default handler ends the job at any error, so no call's code needs a look.
Transport::Transport(int& argc, char**& argv) {
  int level = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  beginnings_.resize(size_);
}

Transport::~Transport() {
  for (Piece& piece : outgoing_) {
    while (!piece.is_done()) std::this_thread::sleep_for(pause_in_transfer);
  }
  MPI_Finalize();
}

void Transport::abort() {
  MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
  std::abort();
}

bool Transport::Piece::is_done() {
  int done = 0;
  MPI_Test(&request, &done, MPI_STATUS_IGNORE);
  return done != 0;
}

void Transport::send(int receiver, std::string bytes) {
  std::size_t sent = 0;
  for (; bytes.size() - sent > longest_piece; sent += longest_piece)
    start_sending(receiver, bytes.substr(sent, longest_piece), false);
  bytes.erase(0, sent);
  start_sending(receiver, std::move(bytes), true);
  quiet_ = {};
}

void Transport::start_sending(int receiver, std::string bytes, bool is_last) {
  Piece& piece = outgoing_.emplace_back(Piece{receiver, is_last, std::move(bytes)});
  MPI_Isend(piece.bytes.data(), static_cast<int>(piece.bytes.size()), MPI_BYTE, receiver,
            is_last ? tag_of_last_piece : tag_of_other_piece, MPI_COMM_WORLD, &piece.request);
}

// Open MPI's probe looks at what has arrived before it lets more in, so it is asked twice.
void Transport::start_receiving() {
  for (int misses = 0; misses < 2;) {
    int is_there = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &is_there, &status);
    if (is_there == 0) {
      ++misses;
      continue;
    }
    int length = 0;
    MPI_Get_count(&status, MPI_BYTE, &length);
    Piece& piece = incoming_.emplace_back(
        Piece{status.MPI_SOURCE, status.MPI_TAG == tag_of_last_piece, std::string(length, '\0')});
    MPI_Irecv(piece.bytes.data(), length, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG,
              MPI_COMM_WORLD, &piece.request);
  }
}

std::optional<std::pair<int, std::string>> Transport::poll() {
  while (!outgoing_.empty() && outgoing_.front().is_done()) outgoing_.pop_front();
  if (incoming_.empty()) start_receiving();
  while (!incoming_.empty() && incoming_.front().is_done()) {
    Piece piece = std::move(incoming_.front());
    incoming_.pop_front();
    quiet_ = {};
    std::string& bytes = beginnings_[piece.peer];
    bytes = bytes.empty() ? std::move(piece.bytes) : std::move(bytes) + piece.bytes;
    if (piece.is_last) return std::pair(piece.peer, std::exchange(bytes, {}));
  }
  return std::nullopt;
}

std::chrono::microseconds Transport::pause() const {
  if (!outgoing_.empty() || !incoming_.empty()) return pause_in_transfer;
  return quiet_.seconds() < quiet_seconds ? usual_pause : pause_when_quiet;
}

}  // namespace billhook::mpi
