#pragma once

#include <string>
#include <string_view>

#include "io/tables/column_table.h"
#include "io/text/words.h"

namespace billhook::io {

// RHS, RANGES and BOUNDS may each hold several named sets, of which the first counts.
class FirstSet {
 public:
  // A blank name stands for the one above.
  bool admits(std::string_view name, TextReader& text);
  [[nodiscard]] bool is_named(std::string_view name) const { return first_ == name; }

 private:
  std::string first_;
  bool admitting_ = true;
};

// Reads the BOUNDS section of an MPS file.
class MpsBoundReader {
 public:
  MpsBoundReader(TextReader& text, ColumnTable& columns) : text_(text), columns_(columns) {}

  void read(const Words& fields);
  // Applies the conventions for bounds that the file has left out.
  void apply_defaults();

 private:
  [[nodiscard]] bool has_set_name(const Words& fields, bool needs_value) const;

  TextReader& text_;
  ColumnTable& columns_;
  FirstSet set_;
};

}  // namespace billhook::io
