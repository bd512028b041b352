#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "io/checkpoint/identity.h"
#include "mip/search/saved_search.h"

namespace billhook::io::checkpoint {

// Passes on the bytes of the file, piece by piece.
void write(const Identity& identity, const mip::SavedSearch& search,
           const std::function<void(std::string_view)>& append);

// Throws FileError, which begins with `name`, unless the bytes are a whole checkpoint of a search
// that can go on under `identity`, which is that of `problem`.
mip::SavedSearch parse(std::string_view bytes, const std::string& name, const Identity& identity,
                       const mip::Problem& problem);
mip::SavedSearch read(const std::string& path, const Identity& identity,
                      const mip::Problem& problem);

}  // namespace billhook::io::checkpoint
