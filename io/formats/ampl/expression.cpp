#include "io/formats/ampl/expression.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace billhook::io {
namespace {

// The codes of Gay, "Writing .nl Files", 2005, that can give a linear expression.
enum class NlOperator {
  plus = 0,
  minus = 1,
  times = 2,
  divide = 3,
  power = 5,
  negate = 16,
  sum = 54
};

// Keeps the recursion within a small stack.
constexpr int deepest_nesting = 1000;

NlExpression scaled(NlExpression expression, double factor) {
  for (Entry& term : expression.terms) term.value *= factor;
  expression.constant *= factor;
  return expression;
}

NlExpression added(NlExpression left, const NlExpression& right) {
  left.terms.insert(left.terms.end(), right.terms.begin(), right.terms.end());
  left.constant += right.constant;
  return left;
}

std::optional<NlExpression> combine(NlOperator operation, NlExpression left, NlExpression right) {
  if (operation == NlOperator::plus) return added(std::move(left), right);
  if (operation == NlOperator::minus) return added(std::move(left), scaled(std::move(right), -1.0));
  if (operation == NlOperator::times && left.terms.empty())
    return scaled(std::move(right), left.constant);
  if (!right.terms.empty()) return std::nullopt;
  if (operation == NlOperator::times) return scaled(std::move(left), right.constant);
  if (operation == NlOperator::divide) {
    for (Entry& term : left.terms) term.value /= right.constant;
    left.constant /= right.constant;
    return left;
  }
  if (left.terms.empty()) return NlExpression{{}, std::pow(left.constant, right.constant)};
  if (right.constant == 1.0) return left;
  return std::nullopt;
}

class NlExpressionReader {
 public:
  NlExpressionReader(NlTokens& tokens, Index columns) : tokens_(tokens), columns_(columns) {}

  std::optional<NlExpression> read(int depth) {
    if (depth > deepest_nesting) {
      tokens_.fail(fmt::format("an expression is nested more than {} deep, which is the limit",
                               deepest_nesting));
    }
    switch (const char key = tokens_.key()) {
      case 'n':
        return NlExpression{{}, tokens_.coefficient()};
      case 's':
      case 'l':
        return NlExpression{{}, static_cast<double>(tokens_.integer(key == 's' ? 2 : 4))};
      case 'v':
        return NlExpression{{{tokens_.index(columns_, "variable"), 1.0}}};
      case 'o':
        return read_operation(static_cast<NlOperator>(tokens_.integer(4)), depth + 1);
      default:
        return std::nullopt;
    }
  }

 private:
  std::optional<NlExpression> read_operation(NlOperator operation, int depth) {
    using enum NlOperator;
    if (operation == sum) return read_sum(depth);
    constexpr std::array others = {plus, minus, times, divide, power, negate};
    if (std::ranges::count(others, operation) == 0) return std::nullopt;
    std::optional<NlExpression> left = read(depth);
    if (!left) return std::nullopt;
    if (operation == negate) return scaled(std::move(*left), -1.0);
    std::optional<NlExpression> right = read(depth);
    if (!right) return std::nullopt;
    return combine(operation, std::move(*left), std::move(*right));
  }

  std::optional<NlExpression> read_sum(int depth) {
    tokens_.next_record();
    NlExpression total;
    for (std::int64_t left = tokens_.integer(4); left > 0; --left) {
      const std::optional<NlExpression> part = read(depth);
      if (!part) return std::nullopt;
      total = added(std::move(total), *part);
    }
    return total;
  }

  NlTokens& tokens_;
  Index columns_;
};

}  // namespace

std::optional<NlExpression> read_nl_expression(NlTokens& tokens, Index columns) {
  std::optional<NlExpression> expression = NlExpressionReader(tokens, columns).read(0);
  if (!expression) return std::nullopt;
  const auto is_held = [](double value) { return std::abs(value) < infinite_in_files; };
  if (!is_held(expression->constant) ||
      !std::ranges::all_of(expression->terms, is_held, &Entry::value)) {
    tokens.fail("the expression has a number that is undefined or infinite (1e20 or more in size)");
  }
  return expression;
}

}  // namespace billhook::io
