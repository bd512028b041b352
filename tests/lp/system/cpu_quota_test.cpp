#include "lp/system/cpu_quota.h"

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "lp/system/processors.h"

namespace billhook::system {
namespace {

// A folder that stands in for the root of the file system.
class CpuQuota : public ::testing::Test {
 protected:
  void SetUp() override { ASSERT_NE(mkdtemp(root_.data()), nullptr); }
  void TearDown() override { std::filesystem::remove_all(root_); }

  void write(const std::string& path, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(root_ + path).parent_path());
    std::ofstream(root_ + path) << text << '\n';
  }
  [[nodiscard]] std::optional<double> quota() const { return read_cpu_quota(root_); }

 private:
  std::string root_ = ::testing::TempDir() + "billhook-XXXXXX";
};

TEST_F(CpuQuota, IsTheLeastOfTheGroupsAboveInVersion2) {
  EXPECT_EQ(quota(), std::nullopt);
  write("/proc/self/mountinfo", "30 23 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw");
  write("/proc/self/cgroup", "0::/pods/one");
  write("/sys/fs/cgroup/pods/one/cpu.max", "max 100000");
  write("/sys/fs/cgroup/pods/other/cpu.max", "10000 100000");
  EXPECT_EQ(quota(), std::nullopt);
  write("/sys/fs/cgroup/pods/one/cpu.max", "400000 100000");
  EXPECT_EQ(quota(), 4.0);
  write("/sys/fs/cgroup/pods/cpu.max", "125000 50000");
  EXPECT_EQ(quota(), 2.5);
}

TEST_F(CpuQuota, IsAtTheTopWithinAContainersNamespace) {
  write("/proc/self/mountinfo", "30 23 0:26 / /sys/fs/cgroup ro - cgroup2 cgroup rw");
  write("/proc/self/cgroup", "0::/");
  write("/sys/fs/cgroup/cpu.max", "50000 100000");
  EXPECT_EQ(quota(), 0.5);
}

TEST_F(CpuQuota, IsFoundBelowTheMountedGroupInVersion1) {
  write("/proc/self/mountinfo",
        "31 23 0:27 /docker/a /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n"
        "32 23 0:28 /docker/a /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct");
  write("/proc/self/cgroup", "5:cpuset:/docker/a\n4:cpu,cpuacct:/docker/a/job\n0::/");
  write("/sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_period_us", "100000");
  write("/sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "-1");
  EXPECT_EQ(quota(), std::nullopt);
  write("/sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us", "300000");
  EXPECT_EQ(quota(), 3.0);
}

TEST(Processors, AreCutToTheQuotaRoundedUp) {
  EXPECT_EQ(threads_within(64, std::nullopt), 64);
  EXPECT_EQ(threads_within(64, 2.5), 3);
  EXPECT_EQ(threads_within(64, 0.1), 1);
  EXPECT_EQ(threads_within(2, 8.0), 2);
}

}  // namespace
}  // namespace billhook::system
