// The program's allocator: malloc, with large blocks on large pages where Linux leaves that to the
// caller. A matrix is read at random, and on small pages each miss of the cache is also a miss of
// the page tables. The library leaves this choice to the program that uses it.

#include "apps/cli/allocator.h"

#include <atomic>
#include <cstdlib>
#include <new>

#include "lp/support/numbers.h"
#include "lp/system/memory.h"

namespace billhook::cli {
namespace {

// Up to here, a solve is left to stop in its own time.
constexpr double tolerated_overrun = 1.05;

std::atomic<const AllocationCeiling*> current_ceiling = nullptr;

}  // namespace

AllocationCeiling::AllocationCeiling(StopToken& stop, double mebibytes)
    : stop_(stop), limit_(tolerated_overrun * mebibytes) {
  if (is_finite(mebibytes)) current_ceiling = this;
}

AllocationCeiling::~AllocationCeiling() { current_ceiling = nullptr; }

void AllocationCeiling::admit(double mebibytes) const {
  if (system::resident_mebibytes() + mebibytes <= limit_) return;
  stop_.request(StopReason::memory_limit);
  throw std::bad_alloc();
}

}  // namespace billhook::cli

// AddressSanitizer needs its own allocator.
#ifndef __SANITIZE_ADDRESS__

namespace {

// A vector may fill only half of its block, and the last page that it touches is resident in full.
constexpr std::size_t least_large_block = 4 * billhook::system::large_page_size;

}  // namespace

void* operator new(std::size_t size) {
  constexpr std::size_t mebibyte = std::size_t{1} << 20;
  if (size >= mebibyte) {
    if (const auto* ceiling = billhook::cli::current_ceiling.load()) {
      ceiling->admit(static_cast<double>(size) / mebibyte);
    }
  }
  void* const block = std::malloc(size == 0 ? 1 : size);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= least_large_block) {
    billhook::system::ask_for_large_pages(static_cast<char*>(block), size);
  }
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
