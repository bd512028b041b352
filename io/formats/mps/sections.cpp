#include "io/formats/mps/sections.h"

#include <array>

#include "io/text/words.h"

namespace billhook::io {
namespace {

constexpr std::string_view not_linear = "the model is not linear";

constexpr auto mps_headers = std::to_array<MpsHeader>({
    {"NAME", MpsSection::name},
    {"OBJSENSE", MpsSection::sense},
    {"OBJSENS", MpsSection::sense},
    {"OBJSEN", MpsSection::sense},
    {"OBJNAME", MpsSection::objective_name},
    {"ROWS", MpsSection::rows},
    {"LAZYCONS", MpsSection::lazy_rows},
    {"DELAYEDROWS", MpsSection::lazy_rows},
    {"USERCUTS", MpsSection::user_cuts},
    {"MODELCUTS", MpsSection::user_cuts},
    {"COLUMNS", MpsSection::columns},
    {"RHS", MpsSection::right_hand_sides},
    {"RANGES", MpsSection::ranges},
    {"BOUNDS", MpsSection::bounds},
    {"ENDATA", MpsSection::end},
    {"SOS", MpsSection::sets},
    {"SETS", MpsSection::sets},
    {"INDICATORS", MpsSection::indicators},
    {"REFROW", MpsSection::unsupported, "give the weights of sets in an SOS section instead"},
    {"QUADOBJ", MpsSection::unsupported, not_linear},
    {"QMATRIX", MpsSection::unsupported, not_linear},
    {"QCMATRIX", MpsSection::unsupported, not_linear},
    {"QSECTION", MpsSection::unsupported, not_linear},
    {"CSECTION", MpsSection::unsupported, not_linear},
    {"GENCONS", MpsSection::unsupported, not_linear},
    {"PWLOBJ", MpsSection::unsupported, not_linear},
});

}  // namespace

std::optional<MpsHeader> find_mps_header(std::string_view word) {
  for (const MpsHeader& header : mps_headers) {
    if (is_keyword(word, header.keyword)) return header;
  }
  return std::nullopt;
}

}  // namespace billhook::io
