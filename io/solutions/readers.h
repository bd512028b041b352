#pragma once

#include "io/solutions/solution_builder.h"
#include "io/text/text_reader.h"

namespace billhook::io {

// One for each format of solution file. Each reads from the file's first line on, and gives the
// builder nothing if the file says that there is no solution.
using SolutionFormat = void (*)(TextReader& text, SolutionBuilder& solution);

// NAME VALUE on each line: MIPLIB's format, SCIP's, Gurobi's, and HiGHS's raw and sparse styles.
void read_value_list(TextReader& text, SolutionBuilder& solution);

void read_cbc_table(TextReader& text, SolutionBuilder& solution);
void read_cbc_csv(TextReader& text, SolutionBuilder& solution);
// What glpsol writes with --write, and with --output. HiGHS has both as styles.
void read_glpk_raw(TextReader& text, SolutionBuilder& solution);
void read_glpk_report(TextReader& text, SolutionBuilder& solution);
void read_highs_pretty(TextReader& text, SolutionBuilder& solution);
void read_highs_old_raw(TextReader& text, SolutionBuilder& solution);
void read_xpress_slx(TextReader& text, SolutionBuilder& solution);
void read_xpress_asc(TextReader& text, SolutionBuilder& solution);
void read_xpress_report(TextReader& text, SolutionBuilder& solution);
void read_gurobi_json(TextReader& text, SolutionBuilder& solution);
// A solution, a pool of them, or MIP starts.
void read_cplex_xml(TextReader& text, SolutionBuilder& solution);

}  // namespace billhook::io
