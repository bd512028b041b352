#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lp/support/numbers.h"

namespace billhook::io {

// Numbers names in the order of their arrival. An open-addressing hash table, since looking up
// names is most of the cost of reading a model.
class NameTable {
 public:
  NameTable() = default;
  // The names must differ from one another.
  explicit NameTable(std::span<const std::string> names);

  [[nodiscard]] Index size() const { return size_of(names_); }
  const std::string& operator[](Index index) const { return names_[index]; }

  // The name's index, or `no_index`.
  [[nodiscard]] Index find(std::string_view name) const {
    return slots_[locate(name, Key::of(name))].index;
  }
  [[nodiscard]] bool contains(std::string_view name) const { return find(name) != no_index; }
  // The name's index; a new name gets the next one.
  Index insert(std::string_view name);
  // Then each look-up misses the cache, unless it was prefetched.
  [[nodiscard]] bool is_large() const { return slots_.size() > most_cached_slots; }
  void prefetch(std::string_view name) const {
    __builtin_prefetch(&slots_[Key::of(name).hash() & (slots_.size() - 1)]);
  }
  // Inserts and gives `name` itself if it is new, and otherwise a numbered variant of it.
  std::string insert_distinct(const std::string& name);

  [[nodiscard]] std::vector<std::string> release() && { return std::move(names_); }

 private:
  // A short name in full, so that finding it reads nothing else. Of a longer one, a hash.
  struct Key {
    static constexpr std::size_t longest_held = 11;
    std::uint32_t head = 0;
    std::uint32_t middle = 0;
    std::uint32_t tail = 0;

    static Key of(std::string_view name);
    [[nodiscard]] std::size_t hash() const;
    bool operator==(const Key&) const = default;
  };
  struct Slot {
    Key key;
    Index index = no_index;
  };
  static constexpr std::size_t initial_slots = 64;
  static constexpr std::size_t most_cached_slots = 1 << 16;

  // The slot that holds the name, or the empty one where it belongs.
  [[nodiscard]] std::size_t locate(std::string_view name, const Key& key) const;
  void grow();

  std::vector<std::string> names_;
  // A power of two, and at most three quarters full.
  std::vector<Slot> slots_ = std::vector<Slot>(initial_slots);
};

}  // namespace billhook::io
