// Billhook's C++ API. The C API is in c_api.h.
//
// A bad number or option throws std::invalid_argument, a bad index std::out_of_range, and a bad
// file billhook::FileError. The object is then as it was before the call.
#pragma once

#include "billhook/diagnosis.h"
#include "billhook/model.h"
#include "billhook/result.h"
#include "billhook/solver.h"
#include "billhook/warm_lp.h"

namespace billhook {

// Such as "0.1.0".
BILLHOOK_EXPORT const char* version();

}  // namespace billhook
