#pragma once

#include <string>

#include "io/formats/model_format.h"
#include "io/text/remarks.h"
#include "mip/model/model.h"

namespace billhook::io {

// Warns of each part of the model that HiGHS, SCIP, CBC or GLPK will refuse or misread in the file
// at `path`, as the format has no spelling of it that they share.
void warn_of_other_readers(const mip::Model& model, ModelFormat format, const std::string& path,
                           Remarks& remarks);

}  // namespace billhook::io
