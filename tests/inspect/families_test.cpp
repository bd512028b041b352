#include "apps/inspect/families.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "io/model_file.h"

namespace billhook::inspect {
namespace {

using Texts = std::vector<std::string>;

Texts patterns(const Families& families) {
  Texts all;
  for (const Family& family : families.all) all.push_back(family.pattern);
  return all;
}

Families of_one_shape(const Texts& names) {
  return group_names(names, Texts(names.size(), "rows"));
}

TEST(Families, LeaveOutIndicesOfEveryStyle) {
  const Families families = of_one_shape({"link_3_7", "link[3,7]", "link(a,b)", "link3", "budget"});
  ASSERT_EQ(patterns(families), (Texts{"link_*", "budget"}));
  EXPECT_EQ(families.of(2).name, "link");
  EXPECT_EQ(families.of(2).members, (std::vector<Index>{0, 1, 2, 3}));
  EXPECT_EQ(patterns(of_one_shape({"setup[a]", "setup[b]", "m1_cap_2", "m2_cap_2", "y1", "y2"})),
            (Texts{"setup[*]", "m*_cap_*", "y*"}));
}

TEST(Families, TakeAWordForAnIndexOnlyIfItHasManyValues) {
  EXPECT_EQ(
      patterns(of_one_shape({"build_Rome", "build_Oslo", "build_Bern", "cap_min", "cap_max"})),
      (Texts{"build_*", "cap_min", "cap_max"}));
  EXPECT_EQ(of_one_shape({"a_1", "b_1", "c_1", "d_1", "e_1"}).all.size(), 5);
  EXPECT_EQ(of_one_shape({"c_a(1)", "c_b(1)", "c_c(1)", "c_d(1)"}).all.size(), 4);
}

TEST(Families, GroupMeaninglessNamesByStructure) {
  const Texts shapes = {"knapsacks", "equations", "knapsacks", "equations"};
  const Families numbered = group_names(Texts{"R1", "R2", "R3", "R4"}, shapes);
  EXPECT_EQ(patterns(numbered), (Texts{"knapsacks like R1", "equations like R2"}));
  EXPECT_TRUE(numbered.of(0).is_by_structure);
  EXPECT_EQ(patterns(group_names(Texts{"x_1_1", "x_1_2", "x_2_1", "x_2_2"}, shapes)), Texts{"x_*"});

  Texts random;
  for (int count = 0; count < 200; ++count)
    random.push_back(fmt::format("{:c}{:c}Q", 'A' + count % 26, 'A' + count / 26));
  EXPECT_EQ(patterns(of_one_shape(random)), Texts{"rows like AAQ"});
}

TEST(Families, OfAModelWhoseIndicesAreWords) {
  const ModelFamilies families = find_families(io::read_model(BILLHOOK_INSTANCES "/roads_weak.lp"));
  EXPECT_EQ(families.columns.all.front().pattern, "build_*");
  EXPECT_EQ(families.columns.all.front().members.size(), 21);
  EXPECT_EQ(families.rows.all.back().pattern, "*_needs_*");
  EXPECT_EQ(families.rows.all.back().members.size(), 6 * 21);
}

}  // namespace
}  // namespace billhook::inspect
