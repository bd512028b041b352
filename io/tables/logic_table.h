#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/name_table.h"
#include "io/text/text_reader.h"
#include "mip/model/model.h"

namespace billhook::io {

// The special ordered sets and indicators of a model that is being read, in either format. What
// depends on later lines is checked at the end, and reported with the line that it came from.
class LogicTable {
 public:
  explicit LogicTable(TextReader& text) : text_(text) {}

  // `type` is S1 or S2, in any case. The name may be empty.
  Index add_set(std::string_view type, std::string_view name);
  // The last set, or `no_index`.
  [[nodiscard]] Index last_set() const { return size_of(sets_) - 1; }
  // The last set of that name, or `no_index`.
  [[nodiscard]] Index find_set(std::string_view name) const;
  // Without a weight, the member follows the one before it.
  void add_member(Index set, Index column, std::optional<double> weight);

  // `trigger` is the value as the file gives it.
  void add_indicator(Index row, Index column, double trigger, LineNumber line);

  // The model's rows and columns must be complete.
  void move_into(mip::Model& model) &&;

 private:
  struct SetDraft {
    mip::SpecialOrderedSet set;
    std::string name;
    LineNumber line = 0;
  };
  struct IndicatorDraft {
    Index row = no_index;
    Index column = no_index;
    bool trigger = true;
    LineNumber line = 0;
  };

  void move_sets_into(mip::Model& model);
  void move_indicators_into(mip::Model& model);

  TextReader& text_;
  std::vector<SetDraft> sets_;
  NameTable set_names_;
  std::vector<Index> set_of_name_;
  std::vector<IndicatorDraft> indicators_;
};

}  // namespace billhook::io
