#include "lp/system/cpu_quota.h"

#include <filesystem>
#include <fstream>
#include <locale>
#include <sstream>
#include <vector>

namespace billhook::system {
namespace {

// Where a hierarchy of groups is mounted, and which of its groups is at the top there.
struct GroupMount {
  std::filesystem::path top;
  std::string folder;
  bool is_version_2 = false;
};

bool lists_cpu(const std::string& names) {
  return (',' + names + ',').find(",cpu,") != std::string::npos;
}

// A line of mountinfo is "ID PARENT DEVICE TOP FOLDER OPTIONS... - TYPE SOURCE OPTIONS".
std::vector<GroupMount> cpu_group_mounts(const std::string& root) {
  std::vector<GroupMount> mounts;
  std::ifstream file(root + "/proc/self/mountinfo");
  for (std::string line; std::getline(file, line);) {
    const std::size_t separator = line.find(" - cgroup");
    if (separator == std::string::npos) continue;
    std::string skipped;
    std::string top;
    std::string folder;
    std::string type;
    std::string options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> top >> folder;
    std::istringstream(line.substr(separator)) >> skipped >> type >> skipped >> options;
    if (type == "cgroup2" || lists_cpu(options))
      mounts.push_back({top, root + folder, type == "cgroup2"});
  }
  return mounts;
}

// A line is "NUMBER:CONTROLLERS:GROUP", without controllers for version 2.
std::filesystem::path own_group(const std::string& root, bool is_version_2) {
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string line; std::getline(file, line);) {
    std::istringstream fields(line);
    std::string controllers;
    std::string group;
    std::getline(fields, controllers, ':');
    std::getline(fields, controllers, ':');
    std::getline(fields, group);
    if (is_version_2 ? controllers.empty() : lists_cpu(controllers)) return group;
  }
  return {};
}

// No limit is spelled "max" in version 2, and -1 in version 1.
std::optional<double> quota_of_group(const std::filesystem::path& folder, bool is_version_2) {
  const auto open = [&folder](const char* name) {
    std::ifstream file(folder / name);
    file.imbue(std::locale::classic());
    return file;
  };
  double time = 0.0;
  double period = 0.0;
  if (is_version_2) {
    open("cpu.max") >> time >> period;
  } else {
    open("cpu.cfs_quota_us") >> time;
    open("cpu.cfs_period_us") >> period;
  }
  return time > 0.0 && period > 0.0 ? std::optional(time / period) : std::nullopt;
}

}  // namespace

// The limit of each group above the process's own holds too.
std::optional<double> read_cpu_quota(const std::string& root) {
  std::optional<double> least;
  for (const GroupMount& mount : cpu_group_mounts(root)) {
    std::filesystem::path folder = mount.folder;
    const auto visit = [&] {
      const std::optional<double> quota = quota_of_group(folder, mount.is_version_2);
      if (quota && (!least || *quota < *least)) least = quota;
    };
    visit();
    for (const auto& step : own_group(root, mount.is_version_2).lexically_relative(mount.top)) {
      if (step == "..") break;
      folder /= step;
      visit();
    }
  }
  return least;
}

}  // namespace billhook::system
