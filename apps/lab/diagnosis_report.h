#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "apps/inspect/report.h"
#include "apps/lab/diagnosis/diagnosis.h"

namespace billhook::lab {

struct WorkShare {
  std::string_view part;
  double share = 0.0;
};

// Where the work of a search went, the largest part first.
std::vector<WorkShare> work_shares(const diagnosis::Run& run);

// The parts of the report, which the terminal and the page show alike.
inspect::Section search_section(const mip::Model& model, const diagnosis::Diagnosis& diagnosis);
inspect::Section settings_section(const diagnosis::Diagnosis& diagnosis);
inspect::Section checks_section(const diagnosis::Diagnosis& diagnosis);

inspect::Report diagnosis_report(const mip::Model& model, const diagnosis::Diagnosis& diagnosis,
                                 std::size_t row_limit);
std::string format_json(const mip::Model& model, const diagnosis::Diagnosis& diagnosis);
std::string format_page(const mip::Model& model, const diagnosis::Diagnosis& diagnosis,
                        std::string_view title);
// For `solve --options`. It sets nothing if no setting did better.
std::string format_options(const diagnosis::Tuning& tuning);

}  // namespace billhook::lab
