#pragma once

#include <functional>
#include <limits>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "billhook/export.h"

namespace billhook {

// A missing bound is inf or -inf. As in model files, so is any of size 1e20 or more.
inline constexpr double inf = std::numeric_limits<double>::infinity();

enum class Sense { minimize, maximize };

// A semi-continuous or semi-integer column is zero, or lies within its bounds.
enum class ColumnType { continuous, integer, semi_continuous, semi_integer };

// A coefficient. Its index names a column within a row, and a row within a column.
struct Term {
  int index = 0;
  double value = 0.0;
};

struct Bounds {
  double lower = -inf;
  double upper = inf;
};

// One of several objectives, all in the model's sense. Those of one priority are added up with
// their weights, and a higher priority is optimised first. Those after it may worsen it by the
// larger of its tolerances.
struct Objective {
  std::vector<Term> terms;
  double offset = 0.0;
  int priority = 0;
  double weight = 1.0;
  double absolute_tolerance = 0.0;
  double relative_tolerance = 0.0;
  std::string name;
};

// Its message has the form "FILE:LINE: what is wrong".
class BILLHOOK_EXPORT FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Takes one line of text, without its line end.
using LineCallback = std::function<void(const std::string&)>;

// A linear or mixed-integer program. Columns and rows are numbered from 0, in the order of their
// arrival. A copy is independent, and shares its memory until one of the two changes. Any number of
// threads may use a model through its const functions.
class BILLHOOK_EXPORT Model {
 public:
  Model();
  Model(const Model& other);
  Model& operator=(const Model& other);
  ~Model();

  // An MPS or LP file, which may be compressed.
  static Model read(const std::string& path, const LineCallback& on_warning = {});
  // The extension, .mps or .lp, chooses the format.
  void write(const std::string& path, const LineCallback& on_warning = {}) const;

  // These give the new index. Terms with the same index are summed. The default name is x or r,
  // followed by the number of those added before it.
  int add_column(double cost = 0.0, Bounds bounds = {0.0, inf},
                 ColumnType type = ColumnType::continuous, const std::vector<Term>& terms = {},
                 const std::string& name = "");
  int add_row(const std::vector<Term>& terms, Bounds bounds, const std::string& name = "");
  // A row that holds only while the binary `column` has the value `trigger`.
  int add_indicator(int column, bool trigger, const std::vector<Term>& terms, Bounds bounds,
                    const std::string& name = "");
  // At most one member is not zero (type 1), or at most two neighbours (type 2). The members'
  // values are their weights, which order them.
  void add_sos(int type, const std::vector<Term>& members);

  // Keeps the costs as they are.
  void set_sense(Sense sense);
  void set_objective_offset(double offset);
  void set_cost(int column, double cost);
  void set_column_bounds(int column, Bounds bounds);
  void set_row_bounds(int row, Bounds bounds);
  // Zero removes the entry.
  void set_coefficient(int row, int column, double value);
  // Keeps the bounds.
  void set_column_type(int column, ColumnType type);
  void set_column_name(int column, const std::string& name);
  void set_row_name(int row, const std::string& name);
  // Each of these takes an item for every column or row.
  void set_all_costs(const std::vector<double>& costs);
  void set_all_column_bounds(const std::vector<Bounds>& bounds);
  void set_all_row_bounds(const std::vector<Bounds>& bounds);
  // The first becomes the costs and the offset, and changes with them. An empty list leaves those
  // as the only objective. The default name is obj, followed by the place.
  void set_objectives(const std::vector<Objective>& objectives);

  // The others keep their order and their names, and are numbered anew. A column leaves its sets
  // too, but cannot be deleted while it switches an indicator.
  void delete_columns(const std::vector<int>& columns);
  void delete_rows(const std::vector<int>& rows);

  // Of the fractional columns at a node, one with the highest priority is branched on. The default
  // is 0. Files do not hold priorities.
  void set_branching_priority(int column, int priority);

  [[nodiscard]] int column_count() const;
  [[nodiscard]] int row_count() const;
  [[nodiscard]] Sense sense() const;
  [[nodiscard]] double objective_offset() const;
  [[nodiscard]] double cost(int column) const;
  [[nodiscard]] Bounds column_bounds(int column) const;
  [[nodiscard]] ColumnType column_type(int column) const;
  [[nodiscard]] std::vector<Term> column_terms(int column) const;
  [[nodiscard]] std::string column_name(int column) const;
  [[nodiscard]] Bounds row_bounds(int row) const;
  [[nodiscard]] std::string row_name(int row) const;
  [[nodiscard]] std::vector<Term> row_terms(int row) const;
  [[nodiscard]] double coefficient(int row, int column) const;
  // The first of that name, or -1.
  [[nodiscard]] int find_column(const std::string& name) const;
  [[nodiscard]] int find_row(const std::string& name) const;
  // Empty unless they were set or read.
  [[nodiscard]] std::vector<Objective> objectives() const;

 private:
  friend struct Internals;
  class Data;
  std::unique_ptr<Data> data_;
};

}  // namespace billhook
