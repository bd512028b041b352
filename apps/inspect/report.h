#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// What the inspector has to say, as data, so that the terminal and the page show the same.
namespace billhook::inspect {

using Cells = std::vector<std::string>;

struct Section {
  std::string title;
  std::vector<std::string> sentences;
  // A table, if it has rows. `alignment` has an l or an r for each column.
  Cells headings;
  std::string alignment;
  std::vector<Cells> rows;
  std::size_t omitted_rows = 0;

  // Makes a row of each item, up to the limit.
  template <typename Item, typename MakeRow>
  void list(const std::vector<Item>& items, std::size_t limit, const MakeRow& make_row) {
    for (const Item& item : items) {
      if (rows.size() < limit) {
        rows.push_back(make_row(item));
      } else {
        ++omitted_rows;
      }
    }
  }
  // Where the end matters most. `what` is the items' name, for a sentence on those left out.
  template <typename Item, typename MakeRow>
  void list_last(const std::vector<Item>& items, std::size_t limit, std::string_view what,
                 const MakeRow& make_row) {
    const std::size_t first = items.size() > limit ? items.size() - limit : 0;
    for (std::size_t place = first; place < items.size(); ++place)
      rows.push_back(make_row(items[place]));
    if (first == 0) return;
    sentences.push_back("The last " + std::to_string(limit) + " of " +
                        std::to_string(items.size()));
    sentences.back().append(" ").append(what).append(".");
  }
};

using Report = std::vector<Section>;

// The longest table, unless all is asked for.
inline constexpr std::size_t usual_row_limit = 15;
inline constexpr std::size_t no_row_limit = SIZE_MAX;

std::vector<std::string> text_lines(const Report& report);

// Six digits, or "-" for what is not finite.
std::string number(double value);
// The same, with what is smaller than the tolerance as 0.
inline constexpr double zero_tolerance = 1e-9;
std::string clean_number(double value);
std::string percent(double part, double whole);
// "1 node", "2 nodes"
std::string count_of(std::int64_t count, std::string_view noun);

}  // namespace billhook::inspect
