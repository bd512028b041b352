#include "io/tables/name_table.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "io/text/words.h"
#include "lp/support/random.h"

namespace billhook::io {
namespace {

// Of at least eight bytes. The last eight may overlap those before them.
std::uint64_t hash_long_name(std::string_view name) {
  std::uint64_t hash = name.size();
  const auto absorb = [&](std::size_t place) {
    hash = Random::mix(hash) ^ load_eight(name.data() + place);
  };
  const std::size_t last = name.size() - sizeof hash;
  for (std::size_t place = 0; place < last; place += sizeof hash) absorb(place);
  absorb(last);
  return hash;
}

}  // namespace

NameTable::NameTable(std::span<const std::string> names) {
  names_.reserve(names.size());
  for (const std::string& name : names) insert(name);
}

// The pieces of a short name overlap, and its length says how.
NameTable::Key NameTable::Key::of(std::string_view name) {
  const std::size_t size = name.size();
  const auto byte = [&](std::size_t place) -> std::uint32_t {
    return static_cast<unsigned char>(name[place]);
  };
  const auto four_bytes = [&](std::size_t place) {
    std::uint32_t word = 0;
    std::memcpy(&word, name.data() + place, sizeof word);
    return word;
  };
  if (size == 0) return {};
  if (size > longest_held) {
    const std::uint64_t hash = hash_long_name(name);
    return {static_cast<std::uint32_t>(hash), static_cast<std::uint32_t>(hash >> 32U), ~0U};
  }
  const auto length = static_cast<std::uint32_t>(size) << 24U;
  if (size < 4) return {byte(0), byte(size / 2), byte(size - 1) | length};
  return {four_bytes(0), four_bytes(std::min<std::size_t>(4, size - 4)),
          byte(size - 3) | byte(size - 2) << 8U | byte(size - 1) << 16U | length};
}

std::size_t NameTable::Key::hash() const {
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  std::uint64_t mixed = (head | std::uint64_t{middle} << 32U) * golden_ratio;
  mixed = (mixed ^ mixed >> 32U ^ tail) * golden_ratio;
  return mixed ^ mixed >> 32U;
}

Index NameTable::insert(std::string_view name) {
  if (4 * names_.size() >= 3 * slots_.size()) grow();
  const Key key = Key::of(name);
  Slot& slot = slots_[locate(name, key)];
  if (slot.index == no_index) {
    slot = {key, size()};
    names_.emplace_back(name);
  }
  return slot.index;
}

std::string NameTable::insert_distinct(const std::string& name) {
  std::string variant = name;
  // Counting from the size keeps many clashes with one name from taking quadratic time.
  for (Index number = size(); contains(variant); ++number) {
    variant = name + '_' + std::to_string(number);
  }
  insert(variant);
  return variant;
}

std::size_t NameTable::locate(std::string_view name, const Key& key) const {
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t position = key.hash() & mask;; position = (position + 1) & mask) {
    const Slot& slot = slots_[position];
    if (slot.index == no_index) return position;
    if (slot.key == key && (name.size() <= Key::longest_held || names_[slot.index] == name)) {
      return position;
    }
  }
}

void NameTable::grow() {
  const std::vector<Slot> old_slots = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot& slot : old_slots) {
    if (slot.index == no_index) continue;
    std::size_t position = slot.key.hash() & mask;
    while (slots_[position].index != no_index) position = (position + 1) & mask;
    slots_[position] = slot;
  }
}

}  // namespace billhook::io
