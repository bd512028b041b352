#include "lp/system/memory.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <fstream>

namespace billhook::system {

double resident_mebibytes() {
  double total_pages = 0.0;
  double resident_pages = 0.0;
  std::ifstream("/proc/self/statm") >> total_pages >> resident_pages;
  return resident_pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / 0x1p20;
}

void ask_for_large_pages(char* block, std::size_t size) {
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(block) % large_page_size;
  madvise(block + skipped, (size - skipped) / large_page_size * large_page_size, MADV_HUGEPAGE);
}

}  // namespace billhook::system
