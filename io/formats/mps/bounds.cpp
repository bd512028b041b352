#include "io/formats/mps/bounds.h"

#include <array>

namespace billhook::io {
namespace {

// What a bound type does to one of the two bounds.
enum class BoundEffect { none, value, infinite, binary };

struct BoundType {
  std::string_view code;
  BoundEffect lower;
  BoundEffect upper;
  bool makes_integer = false;
  bool makes_semi_continuous = false;

  [[nodiscard]] bool needs_value() const {
    return !makes_semi_continuous && (lower == BoundEffect::value || upper == BoundEffect::value);
  }
};

constexpr auto bound_types = std::to_array<BoundType>({
    {"UP", BoundEffect::none, BoundEffect::value},
    {"LO", BoundEffect::value, BoundEffect::none},
    {"FX", BoundEffect::value, BoundEffect::value},
    {"BV", BoundEffect::binary, BoundEffect::binary, true},
    {"FR", BoundEffect::infinite, BoundEffect::infinite},
    {"MI", BoundEffect::infinite, BoundEffect::none},
    {"PL", BoundEffect::none, BoundEffect::infinite},
    {"LI", BoundEffect::value, BoundEffect::none, true},
    {"UI", BoundEffect::none, BoundEffect::value, true},
    {"SC", BoundEffect::none, BoundEffect::value, false, true},
    {"SI", BoundEffect::none, BoundEffect::value, true, true},
});

const BoundType& find_bound_type(std::string_view code, const TextReader& text) {
  for (const BoundType& type : bound_types) {
    if (is_keyword(code, type.code)) return type;
  }
  text.fail("unknown bound type {}", quote(code));
}

}  // namespace

bool FirstSet::admits(std::string_view name, TextReader& text) {
  if (first_.empty()) first_ = name;
  if (!name.empty()) admitting_ = name == first_;
  if (!admitting_) text.warn("only the set {} is used; this line is ignored", quote(first_));
  return admitting_;
}

// Three fields are TYPE SET COLUMN or TYPE COLUMN VALUE, since even BV may be given a value.
bool MpsBoundReader::has_set_name(const Words& fields, bool needs_value) const {
  if (fields.size() != 3) return fields.size() > 3;
  if (fields[1].empty() || set_.is_named(fields[1]) || !parse_number(fields[2])) return true;
  return !needs_value && !columns_.names().contains(fields[1]);
}

void MpsBoundReader::read(const Words& fields) {
  const BoundType& type = find_bound_type(fields[0], text_);
  const bool has_comment = fields.size() > 4 && fields[4].starts_with('$');
  if (fields.size() < 2 || (fields.size() > 4 && !has_comment)) {
    text_.fail("expected a bound as TYPE SET COLUMN VALUE");
  }
  const bool named = has_set_name(fields, type.needs_value());
  const std::size_t name_field = named ? 2 : 1;
  const bool has_value = name_field + 1 < fields.size();
  if (type.needs_value() && !has_value) text_.fail("the {} bound has no value", type.code);
  const double value = has_value ? text_.limit(fields[name_field + 1]) : infinity;
  if (!set_.admits(named ? fields[1] : "", text_)) return;

  const Index column = columns_.find_or_add_unused(fields[name_field]);
  if (type.lower == BoundEffect::value) columns_.set_lower(column, value);
  if (type.lower == BoundEffect::infinite) columns_.set_lower(column, -infinity);
  if (type.lower == BoundEffect::binary) columns_.set_lower(column, 0.0);
  if (type.upper == BoundEffect::value) columns_.set_upper(column, value);
  if (type.upper == BoundEffect::infinite) columns_.set_upper(column, infinity);
  if (type.upper == BoundEffect::binary) columns_.set_upper(column, 1.0);
  if (type.makes_integer) columns_[column].is_integer = true;
  if (!type.makes_semi_continuous) return;
  columns_[column].is_semi_continuous = true;
  if (value == 0.0) {
    text_.warn("the {} bound 0 of {} is its upper bound; some solvers read it as none", type.code,
               quote(columns_.names()[column]));
  }
}

void MpsBoundReader::apply_defaults() {
  for (Index column = 0; column < columns_.size(); ++column) {
    ColumnDraft& draft = columns_[column];
    if (draft.lower_line != 0) continue;
    if (draft.is_integer && draft.upper_line == 0) {
      draft.upper = 1.0;
      text_.remark_at(draft.first_line, Severity::note,
                      "the integer column {} has no bounds, and is read as binary",
                      quote(columns_.names()[column]));
    } else if (draft.upper < 0.0) {
      draft.lower = -infinity;
      text_.remark_at(draft.upper_line, Severity::warning,
                      "{} has a negative upper bound and no lower one, which becomes -infinity",
                      quote(columns_.names()[column]));
    }
  }
}

}  // namespace billhook::io
