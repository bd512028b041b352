#pragma once

#include <string>
#include <vector>

#include "io/trace/trace.h"

// A trace's numbers in the user's names and objective sense.
namespace billhook::inspect {

using io::trace::LpStatus;
using io::trace::no_node;
using io::trace::Node;
using io::trace::NodeId;
using io::trace::Outcome;
using io::trace::Trace;

// Of a column of the model, or of one that the solver added to it.
std::string model_column_name(const Trace& trace, Index column);
std::string column_name(const Trace& trace, Index run, Index column);
std::string row_name(const Trace& trace, Index run, Index row);
std::string origin_name(const Trace& trace, io::trace::RowOrigin origin);
std::string cut_name(Index cut);
std::string cut_origin(const Trace& trace, Index cut);

// Takes the signed column and the value of a mip::Bound, and gives "x <= 3".
std::string bound_text(const Trace& trace, Index run, Index signed_column, double value);
// "2 x - y <= 3", with the largest terms of a long row.
std::string row_text(const Trace& trace, Index run, SparseLine line, double lower, double upper);
// Empty for a root.
std::string decision_text(const Trace& trace, const Node& node);
std::string cause_text(const Trace& trace, Index run, Index cause);
std::string merge_text(const Trace& trace, const io::trace::Merge& merge);
std::string_view meaning_of(Outcome outcome);

// These take objectives of the minimisation, and give "-" for what is not finite.
std::string objective_text(const Trace& trace, double objective);
std::string change_text(const Trace& trace, double change);
// Infinite if the node's LP gave none.
double objective_of(const Node& node);

// Whether the second, which is no less, differs from the first by no more than an LP's noise.
bool is_same_bound(double first, double second);

io::trace::ProgressRecord last_progress(const Trace& trace);
// Whether the solve came to an answer, and not to a limit or a sudden end.
bool is_settled(const Trace& trace);

// From the root down to the node.
std::vector<NodeId> path_to(const Trace& trace, NodeId id);

}  // namespace billhook::inspect
