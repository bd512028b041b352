#include "io/formats/ampl/reader.h"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>
#include <set>

#include "io/formats/ampl/expression.h"
#include "io/formats/ampl/tokens.h"
#include "io/tables/matrix_builder.h"
#include "io/text/words.h"
#include "lp/system/paths.h"

namespace billhook::io {
namespace {

constexpr std::string_view only_linear = "Billhook solves only linear models";

// The names in the file beside the model's with this extension, one on each line.
std::vector<std::string> read_nl_names(const std::string& path, const char* extension,
                                       Remarks& remarks) {
  const std::filesystem::path file = std::filesystem::path(path).replace_extension(extension);
  std::vector<std::string> names;
  if (!system::regular_file_size(file)) return names;
  TextReader text(file.string(), remarks);
  while (text.next_line()) names.emplace_back(trim(text.line()));
  return names;
}

// AMPL's own generic name, such as _scon[1], stands in for a missing one.
std::string nl_name(const std::vector<std::string>& names, std::int64_t first, Index index,
                    std::string_view generic) {
  return first + index < size_of(names) ? names[first + index]
                                        : fmt::format("{}[{}]", generic, index + 1);
}

// Nothing is allocated on the header's word: all that is stored has been read.
class NlReader {
 public:
  NlReader(const std::string& path, Remarks& remarks, const StopToken* stop)
      : text_(path, remarks, stop),
        header_(read_nl_header(text_)),
        column_names_(read_nl_names(path, ".col", remarks)),
        row_names_(read_nl_names(path, ".row", remarks)) {
    refuse_what_is_not_linear();
    tokens_ = header_.is_binary
                  ? binary_nl_tokens(path, text_.line_number(), header_.is_big_endian, stop)
                  : text_nl_tokens(text_);
  }

  NlFile read() && {
    while (!tokens_->at_end()) read_segment(tokens_->key());
    if (size_of(problem_.column_lower) != header_.columns || problem_.row_count() != header_.rows ||
        term_count_ != header_.row_nonzeros || cost_count_ != header_.objective_nonzeros) {
      tokens_->fail("the file does not hold what its header announces; was it cut short?");
    }
    if (header_.objectives > 1) {
      text_.remark_at(0, Severity::warning, "only the first of {} objectives is used",
                      header_.objectives);
    }
    NlFile file{header_, make_model(), {}, std::move(priorities_)};
    for (const auto& [column, value] : start_) file.start.push_back({column, value});
    return file;
  }

 private:
  struct Term {
    Index column;
    Index row;
    double value;
  };

  [[nodiscard]] std::string row_name(Index row) const {
    return nl_name(row_names_, 0, row, "_scon");
  }
  [[nodiscard]] std::string objective_name(Index number) const {
    return nl_name(row_names_, std::int64_t{header_.rows} + header_.logical_rows, number, "_sobj");
  }

  void refuse_what_is_not_linear() const {
    const auto refuse_if = [&](Index count, const std::string& what) {
      if (count > 0) text_.fail_at(0, fmt::format("{}; {}", what, only_linear));
    };
    refuse_if(header_.complementarities, "the model has complementarity constraints");
    refuse_if(header_.logical_rows, "the model has logical constraints");
  }

  void read_segment(char key) {
    switch (key) {
      case 'C':
        return read_row();
      case 'O':
        return read_objective();
      case 'r':
        return read_ranges(header_.rows, problem_.row_lower, problem_.row_upper);
      case 'b':
        return read_ranges(header_.columns, problem_.column_lower, problem_.column_upper);
      case 'J': {
        const Index row = tokens_->index(header_.rows, "constraint");
        return read_column_values([&](Index column, double value) {
          ++term_count_;
          terms_.push_back({column, row, value});
        });
      }
      case 'G': {
        const bool is_first = tokens_->index(header_.objectives, "objective") == 0;
        return read_column_values([&](Index column, double value) {
          ++cost_count_;
          if (is_first) costs_.push_back({column, value});
        });
      }
      case 'x':
        return read_column_values([&](Index column, double value) { start_[column] = value; });
      case 'd':
      case 'k':
        // Guesses at the duals, and the lengths of the columns, are not needed.
        for (std::int64_t left = tokens_->integer(4); left > 0; --left) {
          tokens_->next_record();
          tokens_->integer(4);
          if (key == 'd') tokens_->real();
        }
        return;
      case 'S':
        return read_suffix();
      case 'V':
      case 'F':
        refuse_definition();
      default:
        tokens_->fail(fmt::format("{} begins no segment", quote({&key, 1})));
    }
  }

  double limit() {
    const double value = tokens_->real();
    return std::abs(value) < infinite_in_files ? value : std::copysign(infinity, value);
  }

  NlExpression expression(const std::function<std::string()>& owner) {
    const std::int64_t start = tokens_->position() + (header_.is_binary ? 0 : 1);
    std::optional<NlExpression> linear = read_nl_expression(*tokens_, header_.columns);
    if (linear) return std::move(*linear);
    tokens_->fail_at(
        start, fmt::format("a nonlinear expression, so {} is nonlinear; {}", owner(), only_linear));
  }

  void read_row() {
    const Index row = tokens_->index(header_.rows, "constraint");
    const auto [terms, constant] = expression([&] { return "constraint " + quote(row_name(row)); });
    if (constant != 0.0) row_constants_.push_back({row, constant});
    for (const auto& [column, value] : terms) terms_.push_back({column, row, value});
  }

  void read_objective() {
    const Index number = tokens_->index(header_.objectives, "objective");
    const bool maximizes = tokens_->integer(4) != 0;
    const auto [terms, constant] =
        expression([&] { return "objective " + quote(objective_name(number)); });
    if (number > 0) return;
    maximizes_ = maximizes;
    problem_.offset = constant;
    costs_.insert(costs_.end(), terms.begin(), terms.end());
  }

  // These come before the rows, so only the header can tell where they are used.
  [[noreturn]] void refuse_definition() const {
    std::string user;
    if (header_.nonlinear_objectives > 0)
      user = ", and objective " + quote(objective_name(0)) + " is nonlinear";
    if (header_.nonlinear_rows > 0)
      user = ", and constraint " + quote(row_name(0)) + " is nonlinear";
    tokens_->fail(fmt::format("a defined variable or function{}; {}", user, only_linear));
  }

  void read_ranges(Index count, std::vector<double>& lower, std::vector<double>& upper) {
    constexpr char range = '0';
    constexpr char at_most = '1';
    constexpr char at_least = '2';
    constexpr char equal = '4';
    if (!lower.empty()) tokens_->fail("this segment is given twice");
    while (size_of(lower) < count) {
      const char kind = tokens_->key();
      if (kind < range || kind > equal) {
        tokens_->fail(fmt::format("{} is not a kind of bound", quote({&kind, 1})));
      }
      lower.push_back(kind == range || kind == at_least || kind == equal ? limit() : -infinity);
      upper.push_back(kind == range || kind == at_most ? limit() : infinity);
      if (kind == equal) upper.back() = lower.back();
      if (lower.back() == infinity || upper.back() == -infinity) {
        tokens_->fail("no number lies within this bound");
      }
    }
  }

  template <typename Take>
  void read_column_values(Take take) {
    for (std::int64_t left = tokens_->integer(4); left > 0; --left) {
      tokens_->next_record();
      const Index column = tokens_->index(header_.columns, "variable");
      take(column, tokens_->coefficient());
    }
  }

  void read_suffix() {
    const std::int64_t kind = tokens_->integer(4);
    const bool is_on_columns = (kind & 3) == 0;
    const bool is_real = (kind & 4) != 0;
    std::int64_t left = tokens_->integer(4);
    const std::string name = tokens_->name();
    for (; left > 0; --left) {
      tokens_->next_record();
      const Index item = tokens_->index(
          is_on_columns ? header_.columns : std::numeric_limits<Index>::max(), "item");
      // Pyomo declares its weights to be integers, whatever they are.
      const double value = is_real || !header_.is_binary ? tokens_->real()
                                                         : static_cast<double>(tokens_->integer(4));
      if (!is_on_columns) continue;
      if (name == "sosno" && value != 0.0) sets_[value].insert(item);
      if (name == "ref") weights_[item] = value;
      if (name == "priority") priorities_.push_back({item, value});
    }
  }

  mip::Model make_model() {
    mip::Model model;
    model.problem = std::move(problem_);
    mip::Problem& problem = model.problem;
    std::ranges::stable_sort(terms_, {}, &Term::column);
    MatrixBuilder matrix;
    for (const auto& [column, row, value] : terms_) matrix.add(column, row, value);
    problem.columns = std::move(matrix).finish(header_.columns, text_);
    for (const auto& [row, value] : row_constants_) {
      problem.row_lower[row] -= value;
      problem.row_upper[row] -= value;
    }

    problem.cost.resize(header_.columns);
    problem.kind.assign(header_.columns, mip::ColumnKind::continuous);
    for (const auto& [end, integers] : header_.groups) {
      std::fill_n(problem.kind.begin() + end - integers, integers, mip::ColumnKind::integer);
    }
    for (const auto& [column, value] : costs_) problem.cost[column] += value;
    if (maximizes_) model.set_sense(mip::Sense::maximize);

    model.objective_name = objective_name(0);
    for (Index row = 0; row < header_.rows; ++row) model.row_names.push_back(row_name(row));
    for (Index column = 0; column < header_.columns; ++column) {
      model.column_names.push_back(nl_name(column_names_, 0, column, "_svar"));
    }
    add_sets(model);
    return model;
  }

  // A positive `sosno` makes a set of type 1, a negative one of type 2, and `ref` orders it.
  void add_sets(mip::Model& model) {
    for (const auto& [number, members] : sets_) {
      mip::SpecialOrderedSet set{number > 0.0 ? 1 : 2, {}};
      for (const Index column : members) set.members.push_back({column, weights_[column]});
      std::ranges::stable_sort(set.members, {}, &Entry::value);
      model.problem.logical.sets.push_back(std::move(set));
      model.set_names.push_back(fmt::format("sosno{}", number));
    }
  }

  TextReader text_;
  NlHeader header_;
  std::vector<std::string> column_names_;
  // The objectives' names follow those of the rows.
  std::vector<std::string> row_names_;
  std::unique_ptr<NlTokens> tokens_;

  mip::Problem problem_;
  bool maximizes_ = false;
  std::vector<Term> terms_;
  std::vector<Entry> costs_;
  // Of those that the header counts, which leaves out the terms of expressions.
  std::int64_t term_count_ = 0;
  std::int64_t cost_count_ = 0;
  std::vector<Entry> row_constants_;
  std::map<Index, double> start_;
  std::vector<Entry> priorities_;
  std::map<double, std::set<Index>> sets_;
  std::map<Index, double> weights_;
};

}  // namespace

NlFile read_nl(const std::string& path, Remarks& remarks, const StopToken* stop) {
  try {
    return NlReader(path, remarks, stop).read();
  } catch (const StreamError& error) {
    throw FileError(fmt::format("{}: {}", path, error.what()));
  }
}

}  // namespace billhook::io
