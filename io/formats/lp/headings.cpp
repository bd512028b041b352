#include "io/formats/lp/headings.h"

#include <array>

#include "io/text/words.h"

namespace billhook::io {
namespace {

struct LpSpelling {
  std::string_view first;
  std::string_view second;
  LpSection section;
  std::string_view refusal = {};
};

constexpr std::string_view no_general_constraints = "general constraints: the model is not linear";

// A spelling comes before those that are a prefix of it.
constexpr auto lp_spellings = std::to_array<LpSpelling>({
    {"MINIMIZE", "", LpSection::minimize},
    {"MINIMISE", "", LpSection::minimize},
    {"MINIMUM", "", LpSection::minimize},
    {"MIN", "", LpSection::minimize},
    {"MAXIMIZE", "", LpSection::maximize},
    {"MAXIMISE", "", LpSection::maximize},
    {"MAXIMUM", "", LpSection::maximize},
    {"MAX", "", LpSection::maximize},
    {"SUBJECT", "TO", LpSection::constraints},
    {"SUCH", "THAT", LpSection::constraints},
    {"ST", "", LpSection::constraints},
    {"ST.", "", LpSection::constraints},
    {"S.T.", "", LpSection::constraints},
    {"S.T", "", LpSection::constraints},
    {"LAZY", "CONSTRAINTS", LpSection::constraints},
    {"DELAYED", "ROWS", LpSection::constraints},
    {"USER", "CUTS", LpSection::user_cuts},
    {"MODEL", "CUTS", LpSection::user_cuts},
    {"BOUNDS", "", LpSection::bounds},
    {"BOUND", "", LpSection::bounds},
    {"GENERAL", "CONSTRAINTS", LpSection::unsupported, no_general_constraints},
    {"GENCONS", "", LpSection::unsupported, no_general_constraints},
    {"GENERALS", "", LpSection::generals},
    {"GENERAL", "", LpSection::generals},
    {"GEN", "", LpSection::generals},
    {"INTEGERS", "", LpSection::generals},
    {"INTEGER", "", LpSection::generals},
    {"INT", "", LpSection::generals},
    {"BINARIES", "", LpSection::binaries},
    {"BINARY", "", LpSection::binaries},
    {"BIN", "", LpSection::binaries},
    {"SEMI", "-CONTINUOUS", LpSection::semi_continuous},
    {"SEMI", "CONTINUOUS", LpSection::semi_continuous},
    {"SEMI", "-INTEGERS", LpSection::semi_integer},
    {"SEMI", "-INTEGER", LpSection::semi_integer},
    {"SEMI", "INTEGERS", LpSection::semi_integer},
    {"SEMI", "INTEGER", LpSection::semi_integer},
    {"PARTIAL", "INTEGERS", LpSection::unsupported, "partial integers are not supported"},
    {"SEMIS", "", LpSection::semi_continuous},
    {"SEMI", "", LpSection::semi_continuous},
    {"SOS", "", LpSection::sets},
    {"PWLOBJ", "", LpSection::unsupported, "a piecewise objective: the model is not linear"},
    {"END", "", LpSection::end},
});

}  // namespace

std::optional<LpHeading> find_lp_heading(std::string_view word, std::string_view rest) {
  for (const auto& [first, second, section, refusal] : lp_spellings) {
    if (!is_keyword(word, first)) continue;
    if (second.empty()) return LpHeading{section, refusal};
    std::string_view next = trim(rest);
    next = next.substr(0, next.find_first_of(" \t"));
    // People often write "Subject To:".
    if (!is_keyword(next.substr(0, next.size() - (next.ends_with(':') ? 1 : 0)), second)) continue;
    const std::size_t length = rest.find(next) + next.size();
    // Gurobi's "Lazy Constraints 2" says how eagerly it adds them.
    const bool has_level = first == "LAZY" && parse_number(trim(rest.substr(length)));
    return LpHeading{section, refusal, has_level ? rest.size() : length};
  }
  return std::nullopt;
}

}  // namespace billhook::io
