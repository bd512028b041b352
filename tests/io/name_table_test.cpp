#include "io/tables/name_table.h"

#include <gtest/gtest.h>

namespace billhook::io {
namespace {

// Short names are held in the slots and long ones are not, so every length is tried.
TEST(NameTable, TellsApartNamesThatDifferInOneByteOrInLength) {
  std::vector<std::string> names;
  for (std::size_t length = 0; length <= 40; ++length) {
    names.emplace_back(length, 'x');
    for (std::size_t place = 0; place < length; ++place) {
      for (const char other : {'y', '\0', '\xff'}) {
        names.emplace_back(length, 'x')[place] = other;
      }
    }
  }
  NameTable table;
  for (Index number = 0; number < size_of(names); ++number) {
    ASSERT_FALSE(table.contains(names[number]));
    ASSERT_EQ(table.insert(names[number]), number);
  }
  for (Index number = 0; number < size_of(names); ++number) {
    EXPECT_EQ(table.find(names[number]), number);
    EXPECT_EQ(table.insert(names[number]), number);
  }
  EXPECT_EQ(std::move(table).release(), names);
}

}  // namespace
}  // namespace billhook::io
