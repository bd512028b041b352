#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook::io {

// A name without its indices: "link" for link_3_7, link[3,7], link(3,a) and link37.
std::string family_of(std::string_view name);

struct FamilyCount {
  std::string family;
  Index count = 0;
};

// The largest first.
std::vector<FamilyCount> count_families(std::span<const std::string> names);

}  // namespace billhook::io
