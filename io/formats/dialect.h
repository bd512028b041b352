#pragma once

#include <string>
#include <string_view>

#include "mip/model/model.h"

namespace billhook::io {

// Xpress writes a byte that it does not allow in a name as this mark and two hexadecimal digits.
// The mark and an underscore stand for nothing, and shield a name that is a keyword or a number.
inline constexpr char usual_escape_mark = '@';

// What the comments of a file tell of the program that wrote it.
struct Dialect {
  bool is_gurobi = false;
  bool is_xpress = false;
  // Zero if names are not escaped.
  char escape_mark = '\0';

  void learn_from(std::string_view comment);
};

// Gives the name back as it is if the result could not stand in a line of text.
std::string unescape_name(std::string_view name, char mark);

// For a model that has been read whole, since an unescaped name may look like a keyword. A name
// stays escaped if it would become that of another.
void unescape_names(mip::Model& model, const Dialect& dialect);

}  // namespace billhook::io
