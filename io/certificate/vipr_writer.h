#pragma once

#include "io/output_file.h"
#include "mip/exact/proof.h"
#include "mip/model/model.h"

namespace billhook::io {

// Writes the steps that the proof's conclusion needs, in the VIPR 1.0 format (Cheung, Gleixner and
// Steffy, "Verifying integer programming results", 2017). Throws FileError.
void write_certificate(const mip::Model& model, const mip::exact::Proof& proof,
                       const OutputFile& file);

}  // namespace billhook::io
