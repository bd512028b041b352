#include "io/formats/lp/parser.h"

#include "io/text/words.h"

namespace billhook::io {
namespace {

bool spells_number(const LpToken& token) {
  return token.kind == LpToken::Kind::number ||
         (token.kind == LpToken::Kind::name &&
          is_any_keyword(token.text, {"INF", "INFINITY", "NAN"}));
}

}  // namespace

std::optional<LpHeading> LpParser::peek_heading() {
  const LpToken& token = peek();
  if (token.kind != LpToken::Kind::name || !token.starts_line) return std::nullopt;
  const std::optional<LpHeading> heading = find_lp_heading(token.text, lexer_.rest_of_line());
  if (!heading || heading->more_characters > 0) return heading;
  const std::string_view rest = trim(lexer_.rest_of_line());
  if (columns_.names().contains(token.text)) {
    return rest.empty() && !token.is_indented ? heading : std::nullopt;
  }
  const bool opens_terms = heading->section <= LpSection::constraints;
  const std::string_view operators = opens_terms ? "<>=" : "<>=+-";
  if (!rest.empty() && operators.find(rest.front()) != std::string_view::npos) return std::nullopt;
  return heading;
}

LpHeading LpParser::read_heading() {
  const std::optional<LpHeading> heading = peek_heading();
  if (!heading) fail_expecting("a sign or a heading such as Subject To");
  lexer_.skip_characters(heading->more_characters);
  advance();
  return *heading;
}

bool LpParser::skip_word(std::string_view keyword) {
  if (!is_keyword(trim(lexer_.rest_of_line()), keyword)) return false;
  lexer_.skip_characters(lexer_.rest_of_line().size());
  return true;
}

bool LpParser::skip_setting(std::string_view keyword) {
  if (peek().kind != LpToken::Kind::name || !is_keyword(peek().text, keyword) ||
      !trim(lexer_.rest_of_line()).starts_with('=')) {
    return false;
  }
  advance();
  read_relation();
  return true;
}

std::string LpParser::read_label() {
  if (peek().kind != LpToken::Kind::label) return "";
  std::string label = peek().text;
  text_.check_name(label);
  advance();
  return label;
}

LpToken::Kind LpParser::read_relation() {
  if (!peek().is_relation()) fail_expecting("a sign, <=, >= or =");
  const LpToken::Kind relation = peek().kind;
  advance();
  return relation;
}

double LpParser::read_signs() {
  double sign = 1.0;
  for (; peek().is_sign(); advance()) {
    if (peek().kind == LpToken::Kind::minus) sign = -sign;
  }
  return sign;
}

bool LpParser::at_limit() { return peek().is_sign() || spells_number(peek()); }

double LpParser::read_limit() {
  const double sign = read_signs();
  if (!spells_number(peek())) fail_expecting("a number");
  const double limit = sign * text_.limit(peek().text) + 0.0;
  advance();
  return limit;
}

void LpParser::read_expression(LpExpression& expression, Extent extent) {
  expression.terms.clear();
  expression.constant = 0.0;
  const auto within_line = [&] {
    return extent == Extent::one_line ||
           (extent == Extent::one_line_if_constant && expression.terms.empty());
  };
  const bool starts_term = at_limit() || (peek().kind == LpToken::Kind::name && !peek_heading());
  if (!starts_term && extent == Extent::any_lines) return;
  if (!starts_term) fail_expecting("a right-hand side");
  do {
    read_term(expression, within_line());
  } while (peek().is_sign() && !(peek().starts_line && within_line()));
  if (std::isnan(expression.constant)) text_.fail("infinite constants cancel");
}

void LpParser::read_term(LpExpression& expression, bool within_line) {
  double coefficient = read_signs();
  if (spells_number(peek())) {
    coefficient *= text_.limit(peek().text);
    advance();
    if (peek().kind == LpToken::Kind::times) {
      advance();
    } else if (peek().kind != LpToken::Kind::name || (peek().starts_line && within_line) ||
               peek_heading()) {
      expression.constant = text_.sum(expression.constant, coefficient);
      return;
    }
  }
  if (peek().kind != LpToken::Kind::name || spells_number(peek())) fail_expecting("a column");
  if (!is_finite(coefficient)) {
    text_.fail("the coefficient of {} is infinite (1e20 or more in size)", quote(peek().text));
  }
  expression.terms.push_back({columns_.find_or_add(peek().text), coefficient});
  text_.check_count(std::ssize(expression.terms), text_.limits().nonzeros, "nonzeros");
  advance();
  if (peek().kind == LpToken::Kind::times) text_.fail("a product: the model is not linear");
}

void LpParser::fail_expecting(std::string_view expected) {
  if (peek().kind == LpToken::Kind::end_of_file) {
    text_.fail("the file ends without End; it may be cut short");
  }
  text_.fail("expected {}, but found {}{}", expected,
             peek().kind == LpToken::Kind::label ? "the label " : "", quote(peek().text));
}

}  // namespace billhook::io
