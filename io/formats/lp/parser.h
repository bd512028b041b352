#pragma once

#include <optional>
#include <vector>

#include "io/formats/lp/headings.h"
#include "io/formats/lp/lexer.h"
#include "io/tables/column_table.h"

namespace billhook::io {

// A column may be in several terms.
struct LpExpression {
  std::vector<Entry> terms;
  double constant = 0.0;
};

// The phrases that the sections of an LP file are made of.
class LpParser {
 public:
  LpParser(TextReader& text, ColumnTable& columns)
      : text_(text), columns_(columns), lexer_(text, columns.names()) {}

  const LpToken& peek() { return lexer_.peek(); }
  void advance() { lexer_.advance(); }
  [[nodiscard]] const Dialect& dialect() const { return lexer_.dialect(); }

  // No word is reserved, so a heading is told from a column by where it stands.
  std::optional<LpHeading> peek_heading();
  LpHeading read_heading();

  // Each skips what it looks for, if that comes next: a word that stands alone on the rest of the
  // last token's line, or "KEYWORD =".
  bool skip_word(std::string_view keyword);
  bool skip_setting(std::string_view keyword);
  // Empty if there is none.
  std::string read_label();
  LpToken::Kind read_relation();
  // A signed number, which may be infinite.
  double read_limit();
  [[nodiscard]] bool at_limit();

  // Nothing but the end of a line tells a right-hand side from the row that follows it.
  enum class Extent { any_lines, one_line, one_line_if_constant };
  void read_expression(LpExpression& expression, Extent extent);

  [[noreturn]] void fail_expecting(std::string_view expected);

 private:
  double read_signs();
  void read_term(LpExpression& expression, bool within_line);

  TextReader& text_;
  ColumnTable& columns_;
  LpLexer lexer_;
};

}  // namespace billhook::io
