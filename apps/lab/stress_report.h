#pragma once

#include <string>
#include <string_view>

#include "apps/inspect/report.h"
#include "apps/lab/stress/stress_result.h"
#include "io/output_file.h"

namespace billhook::lab {

std::string_view outcome_name(Trial::Outcome outcome);

// The figures of each rule set. The last cell names the rules.
inspect::Section stress_table(const StressReport& report);

// Such as "passed: 120 LPs under 5 rule sets".
std::string stress_verdict(const StressReport& report);

// Such as "p0033.mps at depth 3: cycle", or "…: a stall of 40 pivots".
std::string describe_finding(const StressReport& report, const Finding& finding);

std::string format_json(const StressReport& report);

// Of `report.records`.
void write_csv(const StressReport& report, const io::OutputFile& file);

// One self-contained page, with no script.
std::string format_page(const StressReport& report);

}  // namespace billhook::lab
