#include "io/solutions/highs_basis.h"

#include <algorithm>
#include <span>

#include "io/formats/constant_column.h"
#include "io/solutions/basis_status.h"
#include "io/solutions/name_finder.h"

namespace billhook::io {
namespace {

// HiGHS makes up a name such as c7 or HiGHS_R7 where the model gave it none, or a repeated one.
bool is_made_up_by_highs(std::string_view name, Index place) {
  if (name.starts_with("HiGHS_")) return true;
  return is_any_keyword(name.substr(0, 1), {"C", "R"}) && name.substr(1) == std::to_string(place);
}

// The columns or the rows.
struct BasisPart {
  std::string_view heading;
  std::span<const std::string> names;
  std::span<const double> lower;
  std::span<const double> upper;
  // The column of the objective's constant may follow the model's own.
  bool may_have_constant = false;
};

class HighsBasisReader {
 public:
  explicit HighsBasisReader(TextReader& text) : text_(text) {}

  lp::Basis read(const mip::Model& model) {
    const mip::Problem& problem = model.problem;
    do {
      if (!text_.next_words(words_)) text_.fail_at(0, "the file holds no basis");
    } while (!is_version_line());
    has_names_ = words_.back() == "v2";
    if (!has_names_ && words_.back() != "v1")
      text_.fail("version {} of HiGHS's basis is not known", quote(words_.back()));
    next();
    if (words_[0] != "Valid") text_.fail("the file holds no basis");

    lp::Basis basis;
    basis.columns = read_part({"Columns", model.column_names, problem.column_lower,
                               problem.column_upper, problem.offset != 0.0});
    basis.rows = read_part({"Rows", model.row_names, problem.row_lower, problem.row_upper});
    const auto basics = std::ranges::count(basis.columns, lp::BasisStatus::basic) +
                        std::ranges::count(basis.rows, lp::BasisStatus::basic);
    if (basics != problem.row_count()) {
      text_.fail_at(0, fmt::format("{} variables are basic, and the model has {} rows", basics,
                                   problem.row_count()));
    }
    return basis;
  }

 private:
  [[nodiscard]] bool is_version_line() const {
    return words_.size() == 2 && words_[0].starts_with("HiGHS") && words_[1].starts_with('v');
  }

  void next() {
    if (!text_.next_words(words_))
      text_.fail("the file ends within the basis; it may be cut short");
    next_word_ = 0;
  }

  std::vector<lp::BasisStatus> read_part(const BasisPart& part) {
    const Index size = size_of(part.names);
    const Index count = read_count(part);
    const NameFinder names(part.names);
    std::vector<lp::BasisStatus> statuses(size);
    std::vector<bool> is_given(count, false);
    for (Index place = 0; place < count; ++place) {
      if (next_word_ == words_.size()) next();
      const Index index = has_names_ ? read_name(names, place, count > size) : place;
      if (is_given[index]) text_.fail("{} is given twice", quote(words_[0]));
      is_given[index] = true;
      const std::string_view code = words_[next_word_++];
      if (index < size) statuses[index] = status_of(code, part.lower[index], part.upper[index]);
    }
    if (next_word_ < words_.size()) text_.fail("more statuses than the {} announced", count);
    return statuses;
  }

  Index read_count(const BasisPart& part) {
    next();
    if (words_.size() != 3 || words_[1] != part.heading) {
      text_.fail("expected '# {}' and their number, but found {}", part.heading,
                 quote(text_.line()));
    }
    next_word_ = words_.size();
    const double count = text_.number(words_[2]);
    const Index size = size_of(part.names);
    if (count != size && !(part.may_have_constant && count == size + 1)) {
      text_.fail("the basis has {} of these, and the model {}", count, size);
    }
    return static_cast<Index>(count);
  }

  // Leaves the status as the next word.
  Index read_name(const NameFinder& names, Index place, bool has_constant) {
    if (words_.size() < 2) text_.fail("expected NAME STATUS, but found {}", quote(text_.line()));
    next_word_ = words_.size() - 1;
    const std::string_view name = text_between(words_[0], words_[next_word_ - 1]);
    if (const Index index = names.find(name); index != no_index) return index;
    if (is_made_up_by_highs(name, place) || (has_constant && name == constant_column_name))
      return place;
    text_.fail("the model has nothing called {}", quote(name));
  }

  // 0 is at the lower bound, 1 basic, 2 at the upper bound, 3 free at zero, and 4 at any bound.
  [[nodiscard]] lp::BasisStatus status_of(std::string_view code, double lower, double upper) const {
    if (!is_any_keyword(code, {"0", "1", "2", "3", "4"}))
      text_.fail("unknown status {}; expected 0 to 4", quote(code));
    return code == "1" ? lp::BasisStatus::basic : nonbasic_status(code == "2", lower, upper);
  }

  TextReader& text_;
  Words words_;
  std::size_t next_word_ = 0;
  bool has_names_ = false;
};

}  // namespace

bool begins_highs_basis(std::string_view line) {
  return line.starts_with("HiGHS") || line == "Model status";
}

lp::Basis read_highs_basis(TextReader& text, const mip::Model& model) {
  return HighsBasisReader(text).read(model);
}

}  // namespace billhook::io
