#include "billhook/model.h"

#include <fmt/core.h>

#include <algorithm>

#include "apps/api/arguments.h"
#include "apps/api/internals.h"
#include "apps/api/model_data.h"

namespace billhook {
namespace {

Index column_of(const mip::Model& model, int column) {
  return api::checked_index(column, model.problem.column_count(), "column");
}

Index row_of(const mip::Model& model, int row) {
  return api::checked_index(row, model.problem.row_count(), "row");
}

// Null if no item has that key.
template <typename Items, typename Key>
auto* find_item(Items& items, Key key, Index index) {
  const auto found = std::ranges::find(items, index, key);
  return found == items.end() ? nullptr : &*found;
}

template <typename Problem>
auto* semi_continuous_of(Problem& problem, Index column) {
  return find_item(problem.logical.semi_continuous, &mip::SemiContinuous::column, column);
}

template <typename Problem>
auto* indicator_of(Problem& problem, Index row) {
  return find_item(problem.logical.indicators, &mip::Indicator::row, row);
}

void require_binary(Index column, bool is_integer, Bounds bounds) {
  if (is_integer && bounds.lower >= 0.0 && bounds.upper <= 1.0) return;
  throw std::invalid_argument(fmt::format("an indicator needs column {} to be binary", column));
}

// The column is not semi-continuous yet.
void give_type(mip::Problem& problem, Index column, ColumnType type) {
  const bool is_integer = type == ColumnType::integer || type == ColumnType::semi_integer;
  problem.kind[column] = is_integer ? mip::ColumnKind::integer : mip::ColumnKind::continuous;
  if (type == ColumnType::semi_continuous || type == ColumnType::semi_integer)
    problem.make_semi_continuous(column);
}

std::string required_name(const std::string& name) {
  if (name.empty()) throw std::invalid_argument("a name cannot be empty");
  return name;
}

}  // namespace

Model::Model() : data_(std::make_unique<Data>(std::make_shared<mip::Model>())) {}
Model::Model(const Model& other) : data_(std::make_unique<Data>(*other.data_)) {}
Model::~Model() = default;

Model& Model::operator=(const Model& other) {
  if (this != &other) data_ = std::make_unique<Data>(*other.data_);
  return *this;
}

Model Internals::wrap(mip::Model model) {
  return share(std::make_shared<mip::Model>(std::move(model)));
}

Model Internals::share(std::shared_ptr<mip::Model> model) {
  Model wrapped;
  wrapped.data_ = std::make_unique<Model::Data>(std::move(model));
  return wrapped;
}

std::shared_ptr<const mip::Model> Internals::unwrap(const Model& model) {
  return model.data_->snapshot();
}

const std::vector<int>& Internals::priorities(const Model& model) {
  return model.data_->priorities;
}

const api::ModelHistory& Internals::history(const Model& model) { return model.data_->history; }

int Model::add_column(double cost, Bounds bounds, ColumnType type, const std::vector<Term>& terms,
                      const std::string& name) {
  api::checked_coefficient(cost, "a cost");
  const auto [lower, upper] = api::checked_bounds(bounds);
  const std::vector<Entry> entries = api::checked_terms(terms, row_count(), "row");

  const Index column = column_count();
  mip::Model& model = data_->edit();
  model.column_names.push_back(name.empty() ? fmt::format("x{}", data_->history.columns.of(column))
                                            : name);
  mip::Problem& problem = model.problem;
  data_->add_column_entries(entries);
  problem.cost.push_back(model.in_user_sense(cost));
  problem.column_lower.push_back(lower);
  problem.column_upper.push_back(upper);
  problem.kind.emplace_back();
  give_type(problem, column, type);
  return column;
}

int Model::add_row(const std::vector<Term>& terms, Bounds bounds, const std::string& name) {
  const lp::Row checked = api::checked_row(terms, bounds, column_count());
  const Index row = row_count();
  mip::Model& model = data_->edit();
  model.row_names.push_back(name.empty() ? fmt::format("r{}", data_->history.rows.of(row)) : name);
  model.problem.row_lower.push_back(checked.lower);
  model.problem.row_upper.push_back(checked.upper);
  data_->add_row_entries(checked.entries);
  return row;
}

int Model::add_indicator(int column, bool trigger, const std::vector<Term>& terms, Bounds bounds,
                         const std::string& name) {
  require_binary(column, column_type(column) == ColumnType::integer, column_bounds(column));
  const Index row = add_row(terms, bounds, name);
  data_->edit().problem.make_indicator(row, column, trigger);
  return row;
}

void Model::add_sos(int type, const std::vector<Term>& members) {
  if (type != 1 && type != 2) {
    throw std::invalid_argument(fmt::format("a set has type 1 or 2, not {}", type));
  }
  std::vector<Entry> entries = api::checked_column_values(members, column_count(), "a weight");
  std::ranges::stable_sort(entries, {}, &Entry::value);
  if (type == 2 && std::ranges::adjacent_find(entries, {}, &Entry::value) != entries.end()) {
    throw std::invalid_argument("the weights of a set of type 2 must differ");
  }
  mip::Model& model = data_->edit();
  model.set_names.push_back(fmt::format("s{}", model.set_names.size()));
  model.problem.logical.sets.push_back({type, std::move(entries)});
}

void Model::set_sense(Sense sense) {
  data_->edit().set_sense(sense == Sense::maximize ? mip::Sense::maximize : mip::Sense::minimize);
}

void Model::set_objective_offset(double offset) {
  mip::Model& model = data_->edit();
  model.problem.offset = model.in_user_sense(api::checked_coefficient(offset, "the offset"));
}

void Model::set_cost(int column, double cost) {
  mip::Model& model = data_->edit();
  model.problem.cost[column_of(model, column)] =
      model.in_user_sense(api::checked_coefficient(cost, "a cost"));
}

void Model::set_column_bounds(int column, Bounds bounds) {
  column_of(data_->view(), column);
  bounds = api::checked_bounds(bounds);
  mip::Problem& problem = data_->edit().problem;
  if (find_item(problem.logical.indicators, &mip::Indicator::column, column) != nullptr) {
    require_binary(column, true, bounds);
  }
  problem.column_lower[column] = bounds.lower;
  problem.column_upper[column] = bounds.upper;
  const auto is_this = [column](const mip::SemiContinuous& semi) { return semi.column == column; };
  if (std::erase_if(problem.logical.semi_continuous, is_this) > 0) {
    problem.make_semi_continuous(column);
  }
}

void Model::set_row_bounds(int row, Bounds bounds) {
  row_of(data_->view(), row);
  const auto [lower, upper] = api::checked_bounds(bounds);
  mip::Problem& problem = data_->edit().problem;
  mip::Indicator* const indicator = indicator_of(problem, row);
  (indicator != nullptr ? indicator->lower : problem.row_lower[row]) = lower;
  (indicator != nullptr ? indicator->upper : problem.row_upper[row]) = upper;
}

void Model::set_coefficient(int row, int column, double value) {
  data_->set_entry(row_of(data_->view(), row), column_of(data_->view(), column),
                   api::checked_coefficient(value, "a coefficient"));
}

void Model::set_column_type(int column, ColumnType type) {
  const Bounds bounds = column_bounds(column);
  if (find_item(data_->view().problem.logical.indicators, &mip::Indicator::column, column) !=
      nullptr) {
    require_binary(column, type == ColumnType::integer, bounds);
  }
  mip::Problem& problem = data_->edit().problem;
  std::erase_if(problem.logical.semi_continuous,
                [column](const mip::SemiContinuous& semi) { return semi.column == column; });
  problem.column_lower[column] = bounds.lower;
  problem.column_upper[column] = bounds.upper;
  give_type(problem, column, type);
}

void Model::set_column_name(int column, const std::string& name) {
  column_of(data_->view(), column);
  data_->edit().column_names[column] = required_name(name);
  data_->forget_names();
}

void Model::set_row_name(int row, const std::string& name) {
  row_of(data_->view(), row);
  data_->edit().row_names[row] = required_name(name);
  data_->forget_names();
}

void Model::set_branching_priority(int column, int priority) {
  column_of(data_->view(), column);
  data_->priorities.resize(column_count());
  data_->priorities[column] = priority;
}

int Model::column_count() const { return data_->view().problem.column_count(); }
int Model::row_count() const { return data_->view().problem.row_count(); }

Sense Model::sense() const {
  return data_->view().sense() == mip::Sense::maximize ? Sense::maximize : Sense::minimize;
}

double Model::objective_offset() const {
  const mip::Model& model = data_->view();
  return model.in_user_sense(model.problem.offset);
}

double Model::cost(int column) const {
  const mip::Model& model = data_->view();
  return model.in_user_sense(model.problem.cost[column_of(model, column)]);
}

Bounds Model::column_bounds(int column) const {
  const mip::Problem& problem = data_->view().problem;
  if (const auto* semi = semi_continuous_of(problem, column_of(data_->view(), column))) {
    return {semi->lower, semi->upper};
  }
  return {problem.column_lower[column], problem.column_upper[column]};
}

ColumnType Model::column_type(int column) const {
  const mip::Problem& problem = data_->view().problem;
  const bool is_integer = problem.is_integer(column_of(data_->view(), column));
  if (semi_continuous_of(problem, column) != nullptr) {
    return is_integer ? ColumnType::semi_integer : ColumnType::semi_continuous;
  }
  return is_integer ? ColumnType::integer : ColumnType::continuous;
}

std::vector<Term> Model::column_terms(int column) const {
  const auto model = data_->snapshot();
  std::vector<Term> terms = api::to_public_terms(model->problem.columns[column_of(*model, column)]);
  std::ranges::sort(terms, {}, &Term::index);
  return terms;
}

std::string Model::column_name(int column) const {
  return data_->view().column_names[column_of(data_->view(), column)];
}

Bounds Model::row_bounds(int row) const {
  const mip::Problem& problem = data_->view().problem;
  if (const auto* indicator = indicator_of(problem, row_of(data_->view(), row))) {
    return {indicator->lower, indicator->upper};
  }
  return {problem.row_lower[row], problem.row_upper[row]};
}

std::vector<Term> Model::row_terms(int row) const {
  return api::to_public_terms(data_->row(row_of(data_->view(), row)));
}

double Model::coefficient(int row, int column) const {
  return data_->entry(row_of(data_->view(), row), column_of(data_->view(), column));
}

int Model::find_column(const std::string& name) const { return data_->find_column(name); }
int Model::find_row(const std::string& name) const { return data_->find_row(name); }

std::string Model::row_name(int row) const {
  return data_->view().row_names[row_of(data_->view(), row)];
}

}  // namespace billhook
