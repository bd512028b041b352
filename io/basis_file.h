#pragma once

#include <string>

#include "io/text/remarks.h"
#include "lp/model/basis.h"
#include "lp/support/stop_token.h"
#include "mip/model/model.h"

namespace billhook::io {

// The MPS basis format, which lists how a basis differs from the slack basis. XL and XU pair a
// basic column with a row at its lower or upper side; LL and UL put a column at a bound.
std::string format_basis(const mip::Model& model, const lp::Basis& basis);

// Reads that format or HiGHS's. Throws FileError on a file that is not a basis of this model.
// `stop` may be null.
lp::Basis read_basis(const std::string& path, const mip::Model& model, Remarks& remarks,
                     const StopToken* stop = nullptr);

}  // namespace billhook::io
