#include "apps/mpi/mpi_link.h"

#include <array>
#include <thread>

#include "io/checkpoint/message_bytes.h"

namespace billhook::mpi {
namespace {

using mip::ranks::Message;
using mip::ranks::Order;

// In the order of `Order`.
constexpr auto order_names = std::to_array<std::string_view>(
    {"problems out", "solutions out", "other orders", "search spaces out", "other orders",
     "nodes out", "pseudocosts out", "other orders", "other orders", "other orders"});
static_assert(order_names.size() == std::variant_size_v<Order>);

std::string_view name_of(const Message& message) {
  const auto* const report = std::get_if<mip::ranks::Report>(&message);
  if (report == nullptr) return "other reports";
  if (report->part) return "saved trees in";
  if (report->search) return "search spaces in";
  if (report->gift) return "nodes in";
  if (report->solution) return "solutions in";
  return report->news.empty() ? "other reports" : "pseudocosts in";
}

}  // namespace

void MpiLink::send(Index rank, Order order) {
  if (rank == 0) return own_.post(std::move(order));
  const mip::Stopwatch stopwatch;
  std::string bytes = io::checkpoint::encode(order);
  count(order_names[order.index()], bytes, stopwatch);
  transport_.send(rank, std::move(bytes));
}

std::optional<std::pair<Index, Message>> MpiLink::receive() {
  // The own searcher is asked first, so that many busy ranks cannot drown it out.
  std::optional<Message> message = own_.wait_for_message({});
  if (message) return std::pair(0, std::move(*message));
  if (const auto received = transport_.poll()) {
    const mip::Stopwatch stopwatch;
    message = io::checkpoint::decode_message(received->second);
    count(name_of(*message), received->second, stopwatch);
    return std::pair(received->first, std::move(*message));
  }
  message = own_.wait_for_message(transport_.pause());
  if (message) return std::pair(0, std::move(*message));
  return std::nullopt;
}

void MpiLink::count(std::string_view kind, const std::string& bytes,
                    const mip::Stopwatch& stopwatch) {
  traffic_.add({"messages", kind, 1, stopwatch.seconds(), 0, std::ssize(bytes)});
}

void dismiss_other_ranks(Transport& transport) {
  for (int rank = 1; rank < transport.size(); ++rank) transport.send(rank, "");
  for (int left = transport.size() - 1; left > 0;) {
    const auto received = transport.poll();
    if (!received) std::this_thread::sleep_for(transport.pause());
    if (received && received->second.empty()) --left;
  }
}

void serve_first_rank(Transport& transport, const StopToken& interrupt) {
  SearchThread search(interrupt, false);
  while (true) {
    while (const auto received = transport.poll()) {
      if (received->second.empty()) return transport.send(0, "");
      search.post(io::checkpoint::decode_order(received->second));
    }
    if (const std::optional<Message> message = search.wait_for_message(transport.pause()))
      transport.send(0, io::checkpoint::encode(*message));
  }
}

}  // namespace billhook::mpi
