#include "io/trace/records.h"

#include <algorithm>

namespace billhook::io::trace {

StoredLine StoredLine::of(SparseLine entries, double lower, double upper) {
  std::vector<Entry> sorted(entries.begin(), entries.end());
  std::sort(sorted.begin(), sorted.end(),
            [](const Entry& left, const Entry& right) { return left.index < right.index; });
  StoredLine line{.lower = lower, .upper = upper};
  Index previous = no_index;
  for (const auto& [index, value] : sorted) {
    if (value == 0.0) continue;
    line.steps.push_back(index - previous);
    line.values.push_back(value);
    previous = index;
  }
  return line;
}

std::vector<Entry> StoredLine::entries(Index size) const {
  require(steps.size() == values.size(), "a matrix has more indices than values, or fewer");
  std::vector<Entry> line;
  Index index = no_index;
  for (Index place = 0; place < size_of(steps); ++place) {
    require(steps[place] > 0 && steps[place] < size - index, "an entry lies outside its matrix");
    require(is_finite(values[place]) && values[place] != 0.0, "a coefficient is zero or infinite");
    index += steps[place];
    line.push_back({index, values[place]});
  }
  return line;
}

StoredProblem StoredProblem::of(const mip::Problem& problem) {
  StoredProblem stored{.cost = problem.cost,
                       .row_lower = problem.row_lower,
                       .row_upper = problem.row_upper,
                       .offset = problem.offset};
  for (Index column = 0; column < problem.column_count(); ++column) {
    stored.columns.push_back(StoredLine::of(problem.columns[column], problem.column_lower[column],
                                            problem.column_upper[column]));
    stored.is_integer.push_back(problem.is_integer(column) ? 1 : 0);
  }
  return stored;
}

mip::Problem StoredProblem::problem() const {
  require(cost.size() == columns.size() && is_integer.size() == columns.size() &&
              row_lower.size() == row_upper.size(),
          "the parts of a problem differ in size");
  require(is_finite(offset) && std::all_of(cost.begin(), cost.end(), is_finite),
          "a cost is infinite");
  mip::Problem result;
  result.cost = cost;
  result.row_lower = row_lower;
  result.row_upper = row_upper;
  result.offset = offset;
  for (Index column = 0; column < size_of(columns); ++column) {
    result.columns.append(columns[column].entries(size_of(row_lower)));
    result.column_lower.push_back(columns[column].lower);
    result.column_upper.push_back(columns[column].upper);
    result.kind.push_back(is_integer[column] != 0 ? mip::ColumnKind::integer
                                                  : mip::ColumnKind::continuous);
  }
  return result;
}

LogicRecord LogicRecord::of(const mip::LogicalConstraints& logical) {
  LogicRecord record;
  for (const mip::SpecialOrderedSet& set : logical.sets) {
    Set& stored = record.sets.emplace_back(Set{set.type});
    for (const auto& [column, weight] : set.members) {
      stored.columns.push_back(column);
      stored.weights.push_back(weight);
    }
  }
  for (const auto& indicator : logical.indicators) record.indicators.push_back({indicator});
  for (const auto& column : logical.semi_continuous) record.semi_continuous.push_back({column});
  return record;
}

void LogicRecord::add_to(mip::Problem& problem) const {
  mip::LogicalConstraints& logical = problem.logical;
  for (const Set& stored : sets) {
    require(stored.columns.size() == stored.weights.size(), "a set's weights do not fit it");
    logical.sets.push_back({stored.type});
    for (Index place = 0; place < size_of(stored.columns); ++place)
      logical.sets.back().members.push_back({stored.columns[place], stored.weights[place]});
  }
  logical.indicators.assign(indicators.begin(), indicators.end());
  logical.semi_continuous.assign(semi_continuous.begin(), semi_continuous.end());
  require(problem.is_well_formed_mip(), "a logical constraint does not fit the model");
}

}  // namespace billhook::io::trace
