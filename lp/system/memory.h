#pragma once

#include <cstddef>

namespace billhook::system {

inline constexpr std::size_t large_page_size = std::size_t{1} << 21;

// Of the whole process.
double resident_mebibytes();

// For the whole large pages within a block of at least one. It is only advice.
void ask_for_large_pages(char* block, std::size_t size);

}  // namespace billhook::system
