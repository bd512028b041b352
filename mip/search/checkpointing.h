#pragma once

#include <functional>
#include <memory>

namespace billhook::mip {

struct SavedSearch;

struct Checkpointing {
  // A search of this problem to go on with. Its tree is moved out.
  std::shared_ptr<SavedSearch> resume;
  // Is called between steps, every `interval` seconds and at the end. It calls `gather` itself, so
  // that it can also handle a lack of memory.
  std::function<void(const std::function<SavedSearch()>& gather)> save;
  double interval = 0.0;
};

}  // namespace billhook::mip
