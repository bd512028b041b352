#pragma once

#include <string>

#include "apps/api/log/printer.h"
#include "mip/model/model.h"
#include "mip/model/result.h"
#include "mip/model/start_report.h"

namespace billhook::api {

// "3 rows, 5 columns (2 binary, 1 general integer), 9 nonzeros"
std::string describe_size(const mip::Problem& problem);
// "time limit"
std::string describe_status(mip::Status status);
// Both give "-" for what is unknown. The objective is that of the minimisation.
std::string describe_objective(const mip::Model& model, double objective);
std::string describe_gap(double objective, double bound);

// The size and the ranges of the coefficients.
void print_model(Printer& printer, const mip::Model& model);
// What became of a start, and what was wrong with it.
void print_start(Printer& printer, const mip::Model& model, const mip::StartReport& report);
void print_verdict(Printer& printer, const mip::Model& model, const mip::Result& result,
                   double seconds, bool shows_short_stalls = false);
// The ranges of a result that has them, as far as a terminal can hold them.
void print_sensitivity(Printer& printer, const mip::Model& model, const mip::Result& result);
// Each technique's calls, time and yield.
void print_statistics(Printer& printer, const mip::Statistics& statistics);

}  // namespace billhook::api
