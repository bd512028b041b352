// The program's allocator: malloc, with large blocks on large pages where Linux leaves that to the
// caller. A matrix is read at random, and on small pages each miss of the cache is also a miss of
// the page tables. The library leaves this choice to the program that uses it.

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <new>

// AddressSanitizer needs its own allocator.
#if defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)

namespace {

constexpr std::size_t large_page_size = std::size_t{1} << 21;
// A vector may fill only half of its block, and the last page that it touches is resident in full.
constexpr std::size_t least_large_block = 4 * large_page_size;

void ask_for_large_pages(char* block, std::size_t size) {
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(block) % large_page_size;
  madvise(block + skipped, (size - skipped) / large_page_size * large_page_size, MADV_HUGEPAGE);
}

}  // namespace

void* operator new(std::size_t size) {
  void* const block = std::malloc(size == 0 ? 1 : size);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= least_large_block) ask_for_large_pages(static_cast<char*>(block), size);
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
