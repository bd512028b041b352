#include "io/formats/mps/reader.h"

#include <array>

#include "io/formats/dialect.h"
#include "io/formats/mps/bounds.h"
#include "io/formats/mps/fields.h"
#include "io/formats/mps/logic.h"
#include "io/formats/mps/row_table.h"
#include "io/formats/mps/sections.h"
#include "io/tables/column_table.h"
#include "io/tables/matrix_builder.h"
#include "io/text/lookahead.h"

namespace billhook::io {
namespace {

// A line of COLUMNS, RHS or RANGES: a name, then one or two rows with a value each.
struct RowValues {
  std::string_view name;
  std::array<Entry, 2> storage = {};
  std::size_t count = 0;

  [[nodiscard]] SparseLine entries() const { return {storage.data(), count}; }
};

class MpsReader {
 public:
  explicit MpsReader(TextReader& text) : text_(text) {}

  mip::Model read(std::optional<mip::Sense> sense) && {
    text_.expect_fields();
    while (section_ != MpsSection::end) {
      if (!text_.next_line()) text_.fail("the file ends without ENDATA; it may be cut short");
      if (rows_.names().is_large() || columns_.names().is_large()) prefetch_names();
      read_line(text_.line());
    }
    check_rest_of_file();
    rows_.close();
    bounds_.apply_defaults();
    model_.problem.columns = std::move(matrix_).finish(columns_.size(), text_);
    std::move(rows_).move_into(model_);
    std::move(columns_).move_into(model_);
    std::move(logic_).move_into(model_);
    unescape_names(model_, dialect_);
    model_.set_sense(sense ? *sense : sense_of_file());
    return std::move(model_);
  }

 private:
  // A guess at the names of the next lines, from their places in free MPS.
  void prefetch_names() {
    lookahead_.advance(text_, [this](const Words& words) {
      if (section_ == MpsSection::bounds) {
        if (words.size() > 2) columns_.names().prefetch(words[2]);
        return;
      }
      for (std::size_t row = 1; row < words.size(); row += 2) rows_.names().prefetch(words[row]);
      if (section_ == MpsSection::columns && !words.empty()) columns_.names().prefetch(words[0]);
    });
  }

  void read_line(std::string_view line) {
    const std::string_view content = trim(line);
    if (content.empty()) return;
    if (line.front() == '*') {
      if (is_keyword(content, "*SENSE:MAXIMIZE")) maximize_comment_line_ = text_.line_number();
      dialect_.learn_from(content.substr(1));
    } else if (is_blank(line.front()) || !read_header(content)) {
      splitter_.read_line(without_comment(line, 2), [this](Words& fields) { read_data(fields); });
    }
  }

  // After the words that every such line has, a word that begins with a star opens a comment,
  // unless it is a name or lies within one.
  [[nodiscard]] std::string_view without_comment(std::string_view line,
                                                 std::size_t least_words) const {
    if (line.find('*') == std::string_view::npos) return line;
    const auto is_name = [this](std::string_view name) {
      return rows_.names().contains(name) || columns_.names().contains(name) ||
             logic_.find_set(name) != no_index;
    };
    Words words;
    split_words(line, words);
    for (std::size_t word = least_words; word < words.size(); ++word) {
      if (!words[word].starts_with('*') || is_name(words[word])) continue;
      const std::size_t place = words[word].data() - line.data();
      const std::string_view around = fixed_name_around(line, place);
      if (around.empty() || !(splitter_.is_fixed() || is_name(around)))
        return line.substr(0, place);
    }
    return line;
  }

  // False for a line of data that starts in the first column, as free MPS allows.
  bool read_header(std::string_view line) {
    split_words(line, header_words_);
    const std::optional<MpsHeader> header = find_mps_header(header_words_[0]);
    if (header) {
      const bool takes_name =
          header->section == MpsSection::name || header->section == MpsSection::objective_name;
      line = without_comment(line, takes_name ? 2 : 1);
      split_words(line, header_words_);
    }
    const bool awaits_word =
        section_ == MpsSection::sense || section_ == MpsSection::objective_name;
    if (!header && header_words_.size() == 1 && !awaits_word) {
      text_.fail("unknown section {}", quote(line));
    }
    if (!header) return false;
    refuse_if_unsupported(*header);
    if (header_words_.size() > 2 && section_ >= MpsSection::columns) return false;
    section_ = header->section;
    if (section_ >= MpsSection::columns) rows_.close();

    const std::string_view argument = trim(line.substr(header_words_[0].size()));
    if (argument.empty()) return true;
    if (section_ == MpsSection::name) {
      model_.name = argument;
    } else if (section_ == MpsSection::sense) {
      read_sense(argument);
    } else if (section_ == MpsSection::objective_name) {
      rows_.name_objective(argument);
    } else if (section_ != MpsSection::lazy_rows || !parse_number(argument)) {
      // Gurobi's "LAZYCONS 2" only says how eagerly it adds them.
      text_.warn("{} after {} is ignored", quote(argument), header->keyword);
    }
    return true;
  }

  void refuse_if_unsupported(const MpsHeader& header) const {
    if (header.section != MpsSection::unsupported) return;
    text_.fail("section {}: {}", header.keyword, header.refusal);
  }

  void read_data(Words& fields) {
    switch (section_) {
      case MpsSection::sense:
        return read_sense(trim(without_comment(text_.line(), 1)));
      case MpsSection::objective_name:
        return rows_.name_objective(trim(without_comment(text_.line(), 1)));
      case MpsSection::rows:
      case MpsSection::lazy_rows:
      case MpsSection::user_cuts:
        return read_row(fields);
      case MpsSection::columns:
        return read_column(fields);
      case MpsSection::right_hand_sides:
      case MpsSection::ranges:
        return read_sides(fields);
      case MpsSection::bounds:
        return bounds_.read(fields);
      case MpsSection::sets:
        return logic_reader_.read_set_line(fields);
      case MpsSection::indicators:
        return logic_reader_.read_indicator(fields);
      default:
        text_.fail("expected a section such as ROWS, starting in the first column, but found {}",
                   quote(trim(text_.line())));
    }
  }

  void read_sense(std::string_view word) {
    if (is_any_keyword(word, {"MAX", "MAXIMIZE", "MAXIMISE"})) {
      stated_sense_ = mip::Sense::maximize;
    } else if (is_any_keyword(word, {"MIN", "MINIMIZE", "MINIMISE"})) {
      stated_sense_ = mip::Sense::minimize;
    } else {
      text_.fail("unknown objective sense {}; expected MAX or MIN", quote(word));
    }
  }

  mip::Sense sense_of_file() {
    if (stated_sense_) return *stated_sense_;
    if (maximize_comment_line_ == 0) return mip::Sense::minimize;
    text_.remark_at(maximize_comment_line_, Severity::note,
                    "maximising, as the comment *SENSE:Maximize asks");
    return mip::Sense::maximize;
  }

  void read_row(Words& fields) {
    drop_comment(fields, 2);
    if (fields.size() == 2 + ObjectiveTable::attributes.size() && is_keyword(fields[0], "N") &&
        std::all_of(fields.begin() + 2, fields.end(),
                    [](auto field) { return parse_number(field).has_value(); })) {
      return rows_.declare_objective(fields);
    }
    if (fields.size() != 2) fail_expecting("a row as TYPE NAME");
    rows_.declare(fields[0], fields[1], section_ == MpsSection::user_cuts);
  }

  void read_column(Words& fields) {
    if (read_marker(fields)) return;
    drop_comment(fields, 1);
    drop_comment(fields, 3);
    const RowValues line = read_row_values(fields, true);
    enter_column(line.name);
    for (const auto& [row, value] : line.entries()) {
      bool is_new = true;
      if (rows_.constraint(row) != no_index) {
        is_new = matrix_.add(column_, rows_.constraint(row), value);
      } else if (rows_.is_objective(row)) {
        is_new = columns_[column_].cost == 0.0;
        columns_[column_].cost = text_.sum(columns_[column_].cost, value);
      } else {
        rows_.add_objective_term(row, {column_, value});
      }
      if (is_new) continue;
      text_.warn("column {} has a second entry in row {}; they are summed",
                 quote(columns_.names()[column_]), quote(rows_.names()[row]));
    }
    text_.check_count(matrix_.entry_count(), text_.limits().nonzeros, "nonzeros");
  }

  void enter_column(std::string_view name) {
    if (name.empty() && column_ == no_index) fail_expecting("the name of a column");
    if (column_ == no_index || !(name.empty() || name == columns_.names()[column_])) {
      const Index known = columns_.size();
      column_ = columns_.find_or_add(name);
      if (column_ < known)
        text_.warn("column {} comes in two blocks; they are merged", quote(name));
      if (marked_set_ != no_index) logic_.add_member(marked_set_, column_, std::nullopt);
    }
    if (within_integer_markers_) columns_[column_].is_integer = true;
  }

  bool read_marker(const Words& fields) {
    if (fields.size() < 2 || fields.size() > 4) return false;
    const std::string_view marker = fields[fields.size() - 2];
    if (!is_any_keyword(marker, {"'MARKER'", "\"MARKER\"", "MARKER"})) return false;
    const std::string_view kind = fields.back();
    if (parse_number(kind)) return false;
    if (read_set_marker(fields)) return true;
    within_integer_markers_ = is_any_keyword(kind, {"'INTORG'", "\"INTORG\"", "INTORG"});
    if (!within_integer_markers_ && !is_any_keyword(kind, {"'INTEND'", "\"INTEND\"", "INTEND"})) {
      text_.fail("unknown marker {}; expected 'INTORG' or 'INTEND'", quote(kind));
    }
    return true;
  }

  // "S2 NAME 'MARKER' 'SOSORG'", where the type may be left out.
  bool read_set_marker(const Words& fields) {
    if (is_any_keyword(fields.back(), {"'SOSORG'", "'SETORG'"})) {
      const bool has_type =
          fields.size() == 4 || (fields.size() == 3 && is_any_keyword(fields[0], {"S1", "S2"}));
      const bool has_name = fields.size() == (has_type ? 4U : 3U);
      marked_set_ =
          logic_.add_set(has_type ? fields[0] : "S1", has_name ? fields[fields.size() - 3] : "");
      return true;
    }
    if (!is_any_keyword(fields.back(), {"'SOSEND'", "'SETEND'"})) return false;
    marked_set_ = no_index;
    return true;
  }

  void read_sides(Words& fields) {
    drop_comment(fields, 3);
    const RowValues line = read_row_values(fields, fields.size() % 2 == 1);
    const bool ranges = section_ == MpsSection::ranges;
    if (!(ranges ? range_set_ : right_hand_side_set_).admits(line.name, text_)) return;
    for (const auto& [row, value] : line.entries()) {
      if (ranges) {
        rows_.set_range(row, value);
      } else {
        rows_.set_right_hand_side(row, value);
      }
    }
  }

  [[nodiscard]] RowValues read_row_values(const Words& fields, bool named) const {
    const std::size_t first = named ? 1 : 0;
    if (fields.size() != first + 2 && fields.size() != first + 4) {
      fail_expecting("NAME ROW VALUE, and at most one more ROW VALUE");
    }
    RowValues line = {named ? fields[0] : ""};
    for (std::size_t field = first; field < fields.size(); field += 2) {
      const std::string_view value = fields[field + 1];
      line.storage[line.count++] = {rows_.find(fields[field]), section_ == MpsSection::columns
                                                                   ? text_.coefficient(value)
                                                                   : text_.limit(value)};
    }
    return line;
  }

  // A dollar sign where a row's name belongs opens a comment, unless it is a row's name.
  void drop_comment(Words& fields, std::size_t field) const {
    if (field >= fields.size() || !fields[field].starts_with('$')) return;
    if (!rows_.names().contains(fields[field])) fields.resize(field);
  }

  [[noreturn]] void fail_expecting(std::string_view expected) const {
    const std::string_view content = trim(text_.line());
    if (find_mps_header(content)) text_.fail("{} must start in the first column", content);
    text_.fail("expected {}, but found {}", expected, quote(content));
  }

  // Some writers put a quadratic part after ENDATA. Reading on also verifies a checksum.
  void check_rest_of_file() {
    bool warned = false;
    while (text_.next_line()) {
      split_words(text_.line(), header_words_);
      if (header_words_.empty() || header_words_[0].starts_with('*')) continue;
      if (const auto header = find_mps_header(header_words_[0])) refuse_if_unsupported(*header);
      if (!warned) text_.warn("the text after ENDATA is ignored");
      warned = true;
    }
  }

  TextReader& text_;
  mip::Model model_;
  MpsRowTable rows_{text_};
  ColumnTable columns_{text_};
  MpsBoundReader bounds_{text_, columns_};
  LogicTable logic_{text_};
  MpsLogicReader logic_reader_{text_, rows_, columns_, logic_};
  MatrixBuilder matrix_;
  FieldSplitter splitter_;
  Words header_words_;
  Lookahead lookahead_;
  Dialect dialect_;
  FirstSet right_hand_side_set_;
  FirstSet range_set_;

  MpsSection section_ = MpsSection::none;
  Index column_ = no_index;
  bool within_integer_markers_ = false;
  Index marked_set_ = no_index;
  std::optional<mip::Sense> stated_sense_;
  LineNumber maximize_comment_line_ = 0;
};

}  // namespace

mip::Model read_mps(TextReader& text, std::optional<mip::Sense> sense) {
  return MpsReader(text).read(sense);
}

}  // namespace billhook::io
