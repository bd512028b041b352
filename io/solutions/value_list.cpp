#include "io/solutions/readers.h"

namespace billhook::io {
namespace {

bool starts_with_keyword(std::string_view line, std::string_view keyword) {
  return is_keyword(line.substr(0, keyword.size()), keyword);
}

class ValueListReader {
 public:
  ValueListReader(TextReader& text, SolutionBuilder& solution) : text_(text), solution_(solution) {}

  void read() {
    while (!finished_ && text_.next_words(words_)) {
      // A column may be called anything, even "#" or "Objective".
      const bool is_value = words_.size() == 2 && solution_.has_column(words_[0]) &&
                            layout_ != Layout::highs_preamble;
      if (is_value || !read_heading(trim(text_.line()))) read_value();
    }
  }

 private:
  enum class Layout {
    name_value,        // NAME VALUE, which SCIP follows with "(obj:COST)"
    highs_preamble,    // the status and the objective, up to "# Columns"
    name_value_index,  // HiGHS's sparse style
  };

  bool read_heading(std::string_view line) {
    if (is_keyword(line, "=INFEAS=")) {
      text_.fail("the file says that the model is infeasible, and holds no solution");
    }
    if (line == "no solution available") text_.fail("the file holds no solution");
    if (line.starts_with('#')) {
      read_comment(line);
    } else if (line == "Model status") {
      layout_ = Layout::highs_preamble;
    } else if (layout_ == Layout::highs_preamble) {
      if (words_[0] == "Objective") solution_.set_objective(words_.back());
    } else if (is_keyword(words_[0], "=OBJ=") || starts_with_keyword(line, "OBJECTIVE VALUE:")) {
      solution_.set_objective(words_.back());
    } else {
      return starts_with_keyword(line, "SOLUTION STATUS:");
    }
    return true;
  }

  void read_comment(std::string_view line) {
    if (starts_with_keyword(line, "# OBJECTIVE VALUE")) {
      solution_.set_objective(words_.back());
    } else if (line.starts_with("# Columns") && layout_ == Layout::highs_preamble) {
      const bool sparse = line.starts_with("# Columns -");
      layout_ = sparse ? Layout::name_value_index : Layout::name_value;
      from_highs_ = true;
    } else if (from_highs_ || line == "# Dual solution values") {
      // Row activities, duals and the basis follow the columns.
      finished_ = true;
    }
  }

  void read_value() {
    if (layout_ != Layout::name_value || words_.back().starts_with("(obj:")) words_.pop_back();
    if (words_.size() < 2) text_.fail("expected NAME VALUE, but found {}", quote(text_.line()));
    // A name from fixed MPS may hold spaces.
    solution_.set_value(text_between(words_.front(), words_[words_.size() - 2]), words_.back());
  }

  TextReader& text_;
  SolutionBuilder& solution_;
  Words words_;
  Layout layout_ = Layout::name_value;
  bool from_highs_ = false;
  bool finished_ = false;
};

}  // namespace

void read_value_list(TextReader& text, SolutionBuilder& solution) {
  ValueListReader(text, solution).read();
}

}  // namespace billhook::io
