#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <thread>

#include "mip/ranks/searcher.h"

namespace billhook::mpi {

// This rank's searcher on a thread of its own, which leaves the main thread free for messages.
class SearchThread {
 public:
  SearchThread(const StopToken& interrupt, bool narrates)
      : searcher_(
            interrupt, [this](mip::ranks::Message message) { deliver(std::move(message)); },
            narrates),
        thread_([this] { searcher_.run(); }) {}
  SearchThread(const SearchThread&) = delete;
  SearchThread& operator=(const SearchThread&) = delete;
  ~SearchThread() { searcher_.dismiss(); }

  void post(mip::ranks::Order order) { searcher_.post(std::move(order)); }

  std::optional<mip::ranks::Message> wait_for_message(std::chrono::microseconds longest) {
    std::unique_lock lock(mutex_);
    if (!arrival_.wait_for(lock, longest, [this] { return !messages_.empty(); }))
      return std::nullopt;
    mip::ranks::Message message = std::move(messages_.front());
    messages_.pop_front();
    return message;
  }

 private:
  void deliver(mip::ranks::Message message) {
    const std::lock_guard lock(mutex_);
    messages_.push_back(std::move(message));
    arrival_.notify_one();
  }

  std::mutex mutex_;
  std::condition_variable arrival_;
  std::deque<mip::ranks::Message> messages_;
  mip::ranks::Searcher searcher_;
  std::jthread thread_;
};

}  // namespace billhook::mpi
