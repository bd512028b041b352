#include "io/basis_file.h"

#include "io/formats/constant_column.h"
#include "io/formats/mps/fields.h"
#include "io/solutions/basis_status.h"
#include "io/solutions/highs_basis.h"
#include "io/solutions/name_finder.h"
#include "io/text/text_reader.h"

namespace billhook::io {
namespace {

using lp::BasisStatus;

class BasisReader {
 public:
  BasisReader(TextReader& text, const mip::Model& model)
      : text_(text), problem_(model.problem), columns_(model.column_names), rows_(model.row_names) {
    basis_.rows.assign(problem_.row_count(), BasisStatus::basic);
    basis_.columns.resize(problem_.column_count());
    for (Index column = 0; column < problem_.column_count(); ++column) rest(column, false);
  }

  lp::Basis read() && {
    FieldSplitter splitter;
    while (text_.next_line()) {
      const std::string_view content = trim(text_.line());
      if (content.empty() || content.starts_with('*')) continue;
      if (is_keyword(content, "ENDATA")) return std::move(basis_);
      if (is_keyword(content.substr(0, content.find_first_of(" \t")), "NAME")) continue;
      splitter.read_line(text_.line(), [this](const Words& fields) { read_entry(fields); });
    }
    text_.fail("the file ends without ENDATA; it may be cut short");
  }

 private:
  // Clp can add the column's value to a line, which a basis does not need.
  void read_entry(const Words& fields) {
    const bool is_pair = is_any_keyword(fields[0], {"XU", "XL"});
    if (!is_pair && !is_any_keyword(fields[0], {"UL", "LL"})) {
      text_.fail("unknown basis code {}; expected XU, XL, UL or LL", quote(fields[0]));
    }
    if (fields.size() < (is_pair ? 3U : 2U)) {
      text_.fail("{} needs a column{}", fields[0], is_pair ? " and a row" : "");
    }
    const Index column = columns_.find(fields[1]);
    if (column == no_index && !is_pair && fields[1] == constant_column_name) return;
    if (column == no_index) text_.fail("the model has no column {}", quote(fields[1]));
    if (basis_.columns[column] == BasisStatus::basic) {
      text_.fail("column {} is already basic", quote(fields[1]));
    }
    if (!is_pair) return rest(column, is_keyword(fields[0], "UL"));

    const Index row = rows_.find(fields[2]);
    if (row == no_index) text_.fail("the model has no row {}", quote(fields[2]));
    if (basis_.rows[row] != BasisStatus::basic) {
      text_.fail("row {} is already nonbasic", quote(fields[2]));
    }
    basis_.columns[column] = BasisStatus::basic;
    basis_.rows[row] = nonbasic_status(is_keyword(fields[0], "XU"), problem_.row_lower[row],
                                       problem_.row_upper[row]);
  }

  void rest(Index column, bool at_upper) {
    basis_.columns[column] =
        nonbasic_status(at_upper, problem_.column_lower[column], problem_.column_upper[column]);
  }

  TextReader& text_;
  const lp::Problem& problem_;
  NameFinder columns_;
  NameFinder rows_;
  lp::Basis basis_;
};

}  // namespace

std::string format_basis(const mip::Model& model, const lp::Basis& basis) {
  std::string text = fmt::format("NAME          {}\n", model.name);
  Index row = 0;
  for (Index column = 0; column < size_of(basis.columns); ++column) {
    const std::string& name = model.column_names[column];
    // Clp misreads a line that has no second name.
    if (basis.columns[column] == BasisStatus::at_upper) {
      text += fmt::format(" UL {:8}  _dummy_\n", name);
    }
    if (basis.columns[column] != BasisStatus::basic) continue;
    while (basis.rows.at(row) == BasisStatus::basic) ++row;
    const char* const code = basis.rows[row] == BasisStatus::at_upper ? "XU" : "XL";
    text += fmt::format(" {} {:8}  {}\n", code, name, model.row_names[row++]);
  }
  return text + "ENDATA\n";
}

lp::Basis read_basis(const std::string& path, const mip::Model& model, Remarks& remarks,
                     const StopToken* stop) {
  TextReader text(path, remarks, stop);
  if (Words words; text.next_words(words)) {
    text.keep_line();
    if (begins_highs_basis(trim(text.line()))) return read_highs_basis(text, model);
  }
  text.expect_fields();
  return BasisReader(text, model).read();
}

}  // namespace billhook::io
