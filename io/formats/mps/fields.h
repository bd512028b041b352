#pragma once

#include <string_view>

#include "io/text/remarks.h"
#include "io/text/words.h"

namespace billhook::io {

// Splits a line of fixed MPS, whose fields start at columns 2, 5, 15, 25, 40 and 50 and may hold
// spaces. Blank fields are left out, except for the first name: blank, it repeats the name above.
// False if the line does not keep to the columns.
bool split_fixed_fields(std::string_view line, Words& fields);

// The name that holds this place of the line, after its first character, if the line up to there
// keeps to the fixed form. Otherwise it is empty.
std::string_view fixed_name_around(std::string_view line, std::size_t place);

// Reads the lines of a file that may be fixed or free MPS. Most lines read the same both ways, so
// the form is settled by the lines that make sense in only one.
class FieldSplitter {
 public:
  // Calls `read` on the line's fields. If that throws FileError, which it must do before it has
  // changed anything, it is called again with the fields of the other form.
  template <typename Read>
  void read_line(std::string_view line, const Read& read) {
    if (!split(line, fixed_)) split(line, false);
    try {
      read(fields_);
    } catch (const FileError& error) {
      if (!split(line, !fixed_)) throw;
      try {
        read(fields_);
      } catch (const FileError&) {
        throw FileError(error);
      }
      fixed_ = !fixed_;
    }
  }

  [[nodiscard]] bool is_fixed() const { return fixed_; }

 private:
  bool split(std::string_view line, bool fixed) {
    if (fixed) return split_fixed_fields(line, fields_);
    split_words(line, fields_);
    return true;
  }

  Words fields_;
  bool fixed_ = false;
};

}  // namespace billhook::io
