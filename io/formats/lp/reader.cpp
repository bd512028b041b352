#include "io/formats/lp/reader.h"

#include <utility>

#include "io/formats/lp/parser.h"
#include "io/tables/logic_table.h"
#include "io/tables/matrix_builder.h"
#include "io/tables/objective_table.h"
#include "io/text/words.h"

namespace billhook::io {
namespace {

using Relation = LpToken::Kind;

Relation mirrored(Relation relation) {
  if (relation == Relation::equal) return relation;
  return relation == Relation::at_most ? Relation::at_least : Relation::at_most;
}

void restrict_row(lp::Row& row, Relation relation, double side) {
  if (relation != Relation::at_most) row.lower = side;
  if (relation != Relation::at_least) row.upper = side;
}

class LpReader {
 public:
  explicit LpReader(TextReader& text) : text_(text) {}

  mip::Model read(std::optional<mip::Sense> sense) && {
    const mip::Sense stated_sense = read_objective();
    for (LpHeading heading = parser_.read_heading(); heading.section != LpSection::end;
         heading = parser_.read_heading()) {
      if (heading.section <= LpSection::maximize) text_.fail("a second objective");
      while (!parser_.peek_heading()) read_statement(heading);
    }
    if (parser_.peek().kind != LpToken::Kind::end_of_file) {
      text_.warn("the text after End is ignored");
    }
    // Reading on verifies a checksum.
    while (text_.next_line()) {
    }
    finish_columns();
    finish_rows();
    std::move(logic_).move_into(model_);
    std::move(objectives_).move_into(model_);
    unescape_names(model_, parser_.dialect());
    model_.set_sense(sense.value_or(stated_sense));
    return std::move(model_);
  }

 private:
  mip::Sense read_objective() {
    const std::optional<LpHeading> heading = parser_.peek_heading();
    if (parser_.peek().kind == LpToken::Kind::label && find_lp_heading(parser_.peek().text)) {
      text_.fail("'{}:' belongs to lp_solve's language; the CPLEX LP format has no colon there",
                 parser_.peek().text);
    }
    if (!heading || heading->section > LpSection::maximize) {
      parser_.fail_expecting("Minimize or Maximize (LP format), or NAME or ROWS (MPS)");
    }
    parser_.read_heading();
    if (parser_.skip_word("MULTI-OBJECTIVES")) {
      read_several_objectives();
    } else {
      model_.objective_name = parser_.read_label();
      read_objective_terms();
    }
    return heading->section == LpSection::maximize ? mip::Sense::maximize : mip::Sense::minimize;
  }

  // "NAME: Priority=2 Weight=1 AbsTol=0 RelTol=0", where any attribute may be left out, and terms.
  void read_several_objectives() {
    do {
      objectives_.add(parser_.read_label());
      const auto& attributes = ObjectiveTable::attributes;
      for (std::size_t place = 0; place < attributes.size();) {
        if (parser_.skip_setting(attributes[place])) {
          objectives_.set(std::exchange(place, 0), parser_.read_limit());
        } else {
          ++place;
        }
      }
      read_objective_terms();
    } while (parser_.peek().kind == LpToken::Kind::label);
  }

  void read_objective_terms() {
    parser_.read_expression(left_, LpParser::Extent::any_lines);
    if (!is_finite(left_.constant)) text_.fail("the objective's constant is infinite");
    if (objectives_.size() > 1) {
      objectives_[objectives_.size() - 1].terms = left_.terms;
      objectives_[objectives_.size() - 1].offset = left_.constant;
      return;
    }
    for (const auto& [column, value] : left_.terms) {
      columns_[column].cost = text_.sum(columns_[column].cost, value);
    }
    model_.problem.offset = left_.constant;
  }

  void read_statement(const LpHeading& heading) {
    if (parser_.peek().kind == LpToken::Kind::end_of_file) parser_.fail_expecting("End");
    switch (heading.section) {
      case LpSection::constraints:
        return read_constraint();
      case LpSection::user_cuts:
        return read_cut();
      case LpSection::bounds:
        return read_bound();
      case LpSection::generals:
        columns_[read_column()].is_integer = true;
        return;
      case LpSection::binaries:
        return binaries_.push_back(read_column());
      case LpSection::semi_continuous:
      case LpSection::semi_integer:
        return read_semi_continuous(heading.section == LpSection::semi_integer);
      case LpSection::sets:
        return read_set_or_member();
      default:
        text_.fail("{}", heading.refusal);
    }
  }

  void read_constraint() {
    const LineNumber line = parser_.peek().line;
    const std::string label = parser_.read_label();
    std::swap(row_, previous_row_);
    previous_condition_ = std::exchange(condition_, {});
    if (!read_row()) return read_set_as_row(label);
    if (parser_.peek().kind == LpToken::Kind::implies) read_implied_row();
    lp::Problem& problem = model_.problem;
    if (row_.lower == infinity || row_.upper == -infinity) {
      text_.fail_at(line, "no finite value can reach this right-hand side");
    }
    if (is_upper_side_of_previous_row(label)) {
      double& upper = problem.row_upper.back();
      if (text_.sum(row_.upper, -upper) < 0.0) upper = row_.upper;
      return;
    }
    if (is_lower_side_of_previous_row(label)) {
      problem.row_lower.back() = row_.lower;
      return;
    }
    if (!label.empty()) {
      if (labels_.contains(label)) relabelled_.emplace_back(problem.row_count(), line);
      labels_.insert(label);
    }
    text_.check_count(problem.row_count() + 1, text_.limits().rows, "rows");
    text_.check_count(rows_.entry_count() + std::ssize(row_.entries), text_.limits().nonzeros,
                      "nonzeros");
    if (condition_)
      logic_.add_indicator(problem.row_count(), condition_->index, condition_->value, line);
    for (const auto& [column, value] : row_.entries) rows_.add(problem.row_count(), column, value);
    problem.row_lower.push_back(row_.lower);
    problem.row_upper.push_back(row_.upper);
    model_.row_names.push_back(label);
  }

  // Xpress lists its sets last among the rows, whatever the section.
  void read_cut() {
    const LineNumber line = parser_.peek().line;
    const std::string label = parser_.read_label();
    if (!read_row()) return read_set_as_row(label);
    text_.remark_at(line, Severity::note, "the optional cut {} is not used", quote(label));
  }

  [[nodiscard]] bool is_upper_side_of_previous_row(std::string_view label) const {
    if (!label.ends_with(upper_side_suffix) || model_.row_names.empty()) return false;
    label.remove_suffix(upper_side_suffix.size());
    return label == model_.row_names.back() && row_.lower == -infinity &&
           row_.entries == previous_row_.entries && condition_ == previous_condition_;
  }

  // Xpress gives the second side of a range as a row without a label.
  [[nodiscard]] bool is_lower_side_of_previous_row(std::string_view label) const {
    return parser_.dialect().is_xpress && label.empty() && !model_.row_names.empty() &&
           model_.problem.row_lower.back() == -infinity && row_.upper == infinity &&
           row_.entries == previous_row_.entries && condition_ == previous_condition_;
  }

  // What was read as a row is the "z = 1" of "z = 1 -> x + y <= 4".
  void read_implied_row() {
    if (row_.entries.size() != 1 || row_.entries[0].value != 1.0 || row_.lower != row_.upper) {
      text_.fail("expected COLUMN = 0 or COLUMN = 1 before ->");
    }
    condition_ = {row_.entries[0].index, row_.lower};
    parser_.advance();
    if (!read_row()) text_.fail("an indicator cannot switch a set");
  }

  // Xpress's "x + 2 y = S1", whose coefficients are the weights.
  void read_set_as_row(const std::string& label) {
    if (left_.constant != 0.0) text_.fail("a constant among the members of a set");
    const Index set = logic_.add_set(parser_.peek().text, label);
    for (const auto& [column, weight] : left_.terms) logic_.add_member(set, column, weight);
    parser_.advance();
  }

  [[nodiscard]] bool at_set_type() {
    const LpToken& token = parser_.peek();
    return token.kind == LpToken::Kind::name && is_any_keyword(token.text, {"S1", "S2"}) &&
           (parser_.dialect().is_xpress || !columns_.names().contains(token.text));
  }

  // Xpress follows the column with the least value that it may have other than zero.
  void read_semi_continuous(bool is_integer) {
    const Index column = read_column();
    columns_[column].is_semi_continuous = true;
    if (is_integer) columns_[column].is_integer = true;
    if (parser_.peek().kind != Relation::at_least) return;
    parser_.advance();
    const double threshold = parser_.read_limit();
    const double lower = columns_[column].lower;
    if (lower != 0.0 && lower != threshold) {
      text_.fail("{} has both the lower bound {} and the threshold {}; give one of them",
                 quote(columns_.names()[column]), lower, threshold);
    }
    columns_[column].lower_line = 0;
    columns_.set_lower(column, threshold);
  }

  // "NAME: S1::", where the name may be left out, or "COLUMN: WEIGHT".
  void read_set_or_member() {
    const std::string label = parser_.read_label();
    if (parser_.peek().kind == LpToken::Kind::set_type) {
      logic_.add_set(parser_.peek().text, label);
      return parser_.advance();
    }
    if (label.empty() || !parser_.at_limit()) parser_.fail_expecting("S1::, S2:: or COLUMN:WEIGHT");
    const Index column = columns_.find_or_add_unused(label);
    const double weight = parser_.read_limit();
    if (!is_finite(weight)) text_.fail("the weight of {} is infinite", quote(label));
    logic_.add_member(logic_.last_set(), column, weight);
  }

  // False if the terms are those of a set, whose type is then the next token.
  bool read_row() {
    row_.lower = -infinity;
    row_.upper = infinity;
    parser_.read_expression(left_, LpParser::Extent::any_lines);
    const Relation relation = parser_.read_relation();
    row_.entries.clear();
    if (relation == Relation::equal && at_set_type()) return false;
    left_.terms.empty() ? read_row_after_constant(relation) : read_row_after_terms(relation);
    return true;
  }

  void read_row_after_terms(Relation relation) {
    const LineNumber line = parser_.peek().line;
    const Index known_columns = columns_.size();
    parser_.read_expression(right_, LpParser::Extent::one_line);
    // More likely junk after a number, or two rows on one line, than a column used nowhere else.
    if (columns_.size() > known_columns) {
      text_.fail_at(line, fmt::format("expected a number on the right-hand side, but found {}",
                                      quote(columns_.names()[known_columns])));
    }
    row_.entries = left_.terms;
    for (const auto& [column, value] : right_.terms) {
      text_.remark_at(line, Severity::warning, "column {} is moved over from the right-hand side",
                      quote(columns_.names()[column]));
      row_.entries.push_back({column, -value});
    }
    restrict_row(row_, relation, side(right_.constant, left_.constant));
    if (parser_.peek().is_relation()) text_.fail("a range needs a number at each end");
  }

  // "2 <= x + y", "2 <= x + y <= 5", or a row without columns.
  void read_row_after_constant(Relation relation) {
    parser_.read_expression(right_, LpParser::Extent::one_line_if_constant);
    row_.entries = right_.terms;
    if (right_.terms.empty() && !parser_.peek().is_relation()) {
      return restrict_row(row_, relation, side(right_.constant, left_.constant));
    }
    restrict_row(row_, mirrored(relation), side(left_.constant, right_.constant));
    if (!parser_.peek().is_relation()) return;
    read_second_relation(relation);
    restrict_row(row_, relation, side(parser_.read_limit(), right_.constant));
  }

  void read_second_relation(Relation first) {
    if (parser_.read_relation() != first || first == Relation::equal) {
      text_.fail("a range needs <= twice, or >= twice");
    }
  }

  [[nodiscard]] double side(double limit, double constant_among_terms) const {
    if (!is_finite(constant_among_terms)) text_.fail("an infinite constant among the terms");
    return text_.sum(limit, -constant_among_terms) + 0.0;
  }

  void read_bound() {
    if (parser_.at_limit()) {
      const double limit = parser_.read_limit();
      const Relation relation = parser_.read_relation();
      const Index column = read_column();
      restrict_column(column, mirrored(relation), limit);
      if (!parser_.peek().is_relation()) return;
      read_second_relation(relation);
      return restrict_column(column, relation, parser_.read_limit());
    }
    const Index column = read_column();
    if (is_keyword(parser_.peek().text, "FREE")) {
      make_free(column);
      return parser_.advance();
    }
    if (!parser_.peek().is_relation()) parser_.fail_expecting("<=, >=, = or 'free' in a bound");
    const Relation relation = parser_.read_relation();
    restrict_column(column, relation, parser_.read_limit());
  }

  // CBC writes "x <= 3" and then "x free" for a column that has only an upper bound.
  void make_free(Index column) {
    const ColumnDraft& draft = columns_[column];
    if (draft.lower_line == 0 && is_finite(draft.upper)) {
      text_.warn(
          "{} is free but keeps its upper bound {}, as CBC means it; other solvers drop that bound",
          quote(columns_.names()[column]), draft.upper);
    } else {
      columns_.set_upper(column, infinity);
    }
    columns_.set_lower(column, -infinity);
  }

  void restrict_column(Index column, Relation relation, double limit) {
    if (relation != Relation::at_most) columns_.set_lower(column, limit);
    if (relation != Relation::at_least) columns_.set_upper(column, limit);
  }

  Index read_column() {
    if (parser_.peek().kind != LpToken::Kind::name) parser_.fail_expecting("a column");
    const Index column = columns_.find_or_add_unused(parser_.peek().text);
    parser_.advance();
    return column;
  }

  void finish_columns() {
    for (const Index column : binaries_) {
      ColumnDraft& draft = columns_[column];
      draft.is_integer = true;
      draft.lower = std::max(draft.lower, 0.0);
      draft.upper = std::min(draft.upper, 1.0);
    }
    std::move(columns_).move_into(model_);
  }

  void finish_rows() {
    mip::Problem& problem = model_.problem;
    problem.columns =
        std::move(rows_).finish(problem.row_count(), text_).transposed(problem.column_count());
    for (const auto& [row, line] : relabelled_) {
      std::string& name = model_.row_names[row];
      const std::string label = std::exchange(name, labels_.insert_distinct(name));
      text_.remark_at(line, Severity::warning, "a second row is called {}; it becomes {}",
                      quote(label), quote(name));
    }
    for (Index row = 0; row < problem.row_count(); ++row) {
      std::string& name = model_.row_names[row];
      if (name.empty()) name = labels_.insert_distinct(fmt::format("R{}", row + 1));
    }
  }

  TextReader& text_;
  mip::Model model_;
  ColumnTable columns_{text_};
  LpParser parser_{text_, columns_};
  LogicTable logic_{text_};
  ObjectiveTable objectives_{text_};
  NameTable labels_;
  // Rows whose label is taken. They get their names last, so as to take none of the file's.
  std::vector<std::pair<Index, LineNumber>> relabelled_;
  MatrixBuilder rows_;
  std::vector<Index> binaries_;
  LpExpression left_;
  LpExpression right_;
  lp::Row row_;
  lp::Row previous_row_;
  // The indicator of each, with its value.
  std::optional<Entry> condition_;
  std::optional<Entry> previous_condition_;
};

}  // namespace

mip::Model read_lp(TextReader& text, std::optional<mip::Sense> sense) {
  return LpReader(text).read(sense);
}

}  // namespace billhook::io
