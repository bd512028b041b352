#include "io/formats/dialect.h"

#include <charconv>

#include "io/tables/name_table.h"
#include "io/text/decoding.h"
#include "io/text/words.h"

namespace billhook::io {
namespace {

void unescape_all(std::vector<std::string>& names, char mark) {
  NameTable taken(names);
  for (std::string& name : names) {
    std::string plain = unescape_name(name, mark);
    if (taken.contains(plain)) continue;
    taken.insert(plain);
    name = std::move(plain);
  }
}

}  // namespace

void Dialect::learn_from(std::string_view comment) {
  constexpr std::string_view escape_notice = "Names escaped using:";
  comment = trim(comment);
  // "LP format - for model browsing", whatever an editor has made of its dash and its spaces.
  if (comment.starts_with("LP") && comment.find("browsing") != std::string_view::npos)
    is_gurobi = true;
  if (comment.starts_with("FICO Xpress")) is_xpress = true;
  if (!comment.starts_with(escape_notice)) return;
  is_xpress = true;
  const std::string_view mark = trim(comment.substr(escape_notice.size()));
  if (mark.size() == 1) escape_mark = mark.front();
}

std::string unescape_name(std::string_view name, char mark) {
  constexpr int hexadecimal = 16;
  std::string plain;
  for (std::string_view rest = name; !rest.empty();) {
    const std::string_view code = rest.substr(1, rest.front() == mark ? 2 : 0);
    unsigned char byte = 0;
    if (code.starts_with('_')) {
      rest.remove_prefix(2);
    } else if (code.size() == 2 &&
               std::from_chars(code.data(), code.data() + 2, byte, hexadecimal).ptr ==
                   code.data() + 2) {
      plain += static_cast<char>(byte);
      rest.remove_prefix(3);
    } else {
      plain += rest.front();
      rest.remove_prefix(1);
    }
  }
  if (!is_utf8(plain)) plain = latin1_to_utf8(plain);
  const bool fits = !plain.empty() && trim(plain) == plain && printable(plain) == plain;
  return fits ? plain : std::string(name);
}

void unescape_names(mip::Model& model, const Dialect& dialect) {
  if (dialect.escape_mark == '\0') return;
  model.objective_name = unescape_name(model.objective_name, dialect.escape_mark);
  for (auto* names : {&model.column_names, &model.row_names, &model.set_names}) {
    unescape_all(*names, dialect.escape_mark);
  }
}

}  // namespace billhook::io
