#pragma once

#include "io/formats/mps/row_table.h"
#include "io/tables/column_table.h"
#include "io/tables/logic_table.h"
#include "io/text/words.h"

namespace billhook::io {

// Reads the lines of the sections SOS, SETS and INDICATORS of an MPS file.
class MpsLogicReader {
 public:
  MpsLogicReader(TextReader& text, const MpsRowTable& rows, const ColumnTable& columns,
                 LogicTable& logic)
      : text_(text), rows_(rows), columns_(columns), logic_(logic) {}

  void read_set_line(Words& fields);
  void read_indicator(const Words& fields);

 private:
  [[nodiscard]] bool opens_set(const Words& fields) const;
  void open_set(const Words& fields);
  void read_members(Index set, std::span<const std::string_view> fields);
  [[nodiscard]] Index find_column(std::string_view name) const;

  TextReader& text_;
  const MpsRowTable& rows_;
  const ColumnTable& columns_;
  LogicTable& logic_;
};

}  // namespace billhook::io
