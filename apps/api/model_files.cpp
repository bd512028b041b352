#include <fmt/core.h>

#include "apps/api/arguments.h"
#include "apps/api/file_errors.h"
#include "apps/api/internals.h"
#include "io/model_file.h"
#include "io/tables/name_table.h"

namespace billhook {
namespace {

// Runs `action` with a place for remarks, and passes its warnings and errors on in public form.
template <typename Action>
void with_remarks(const LineCallback& on_warning, Action action) {
  io::Remarks remarks;
  api::with_public_file_errors([&] { action(remarks); });
  for (const io::Remark& remark : remarks.all()) {
    if (on_warning && remark.severity == io::Severity::warning)
      on_warning(io::printable(remark.message()));
  }
}

// In memory a name is only a label, but in a file it is the identity.
void require_distinct(const std::vector<std::string>& names, std::string_view what,
                      const std::string& path) {
  io::NameTable seen;
  for (const std::string& name : names) {
    if (seen.contains(name)) {
      throw FileError(fmt::format("{}: two {} have the name '{}'", path, what, name));
    }
    seen.insert(name);
  }
}

}  // namespace

Model Model::read(const std::string& path, const LineCallback& on_warning) {
  api::checked_path(path);
  mip::Model model;
  with_remarks(on_warning, [&](io::Remarks& remarks) { model = io::read_model(path, remarks); });
  return Internals::wrap(std::move(model));
}

void Model::write(const std::string& path, const LineCallback& on_warning) const {
  const std::optional<io::ModelFormat> format = io::format_of_extension(api::checked_path(path));
  if (!format) throw std::invalid_argument(fmt::format("{} must end in .mps or .lp", path));
  const auto model = Internals::unwrap(*this);
  require_distinct(model->column_names, "columns", path);
  require_distinct(model->row_names, "rows", path);
  with_remarks(on_warning, [&](io::Remarks& remarks) {
    io::write_model(*model, *format, io::OutputFile(path), remarks);
  });
}

}  // namespace billhook
