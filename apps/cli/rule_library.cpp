#include "apps/cli/rule_library.h"

#include <dlfcn.h>

#include <filesystem>

#include "apps/api/rule_adapter.h"
#include "io/text/remarks.h"

namespace billhook::cli {

lab::OwnRule load_rule(const std::string& path) {
  // A bare name would be looked for among the system's libraries.
  void* const library = dlopen((std::filesystem::path(".") / path).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) throw io::FileError(path + ": cannot load the rule: " + dlerror());
  const auto make =
      reinterpret_cast<decltype(&billhook_make_rule)>(dlsym(library, "billhook_make_rule"));
  if (make == nullptr) throw io::FileError(path + ": the library defines no billhook_make_rule");
  return {path, [make, path] {
            std::shared_ptr<PivotRule> rule(make());
            if (!rule) throw io::FileError(path + ": billhook_make_rule gave no rule");
            return api::adapt_rule(std::move(rule));
          }};
}

}  // namespace billhook::cli
