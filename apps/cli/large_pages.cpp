// The program's allocator: malloc, with large blocks on large pages where Linux leaves that to the
// caller. A matrix is read at random, and on small pages each miss of the cache is also a miss of
// the page tables. The library leaves this choice to the program that uses it.

#include <cstdlib>
#include <new>

#include "lp/system/memory.h"

// AddressSanitizer needs its own allocator.
#ifndef __SANITIZE_ADDRESS__

namespace {

// A vector may fill only half of its block, and the last page that it touches is resident in full.
constexpr std::size_t least_large_block = 4 * billhook::system::large_page_size;

}  // namespace

void* operator new(std::size_t size) {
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
