#include "io/formats/portable_names.h"

#include "io/tables/name_table.h"

namespace billhook::io {
namespace {

// Gives the table of the resulting names.
NameTable respell_all(std::vector<std::string>& names, Respell respell, PortableNames& tally) {
  NameTable taken;
  std::vector<std::string*> refused;
  for (std::string& name : names) {
    if (respell(name) == name) {
      taken.insert(name);
    } else {
      refused.push_back(&name);
    }
  }
  if (tally.changed == 0 && !refused.empty()) tally.example_before = *refused.front();
  for (std::string* name : refused) {
    *name = taken.insert_distinct(respell(*name));
    if (tally.changed++ == 0) tally.example_after = *name;
  }
  return taken;
}

}  // namespace

PortableNames make_portable_names(const mip::Model& model, Respell respell) {
  PortableNames names;
  names.columns = model.column_names;
  names.rows = model.row_names;
  names.sets = model.set_names;
  respell_all(names.columns, respell, names);
  respell_all(names.sets, respell, names);
  NameTable rows = respell_all(names.rows, respell, names);
  names.objective =
      rows.insert_distinct(model.objective_name.empty() ? "obj" : respell(model.objective_name));
  for (const mip::Objective& objective : model.objectives) {
    names.objectives.push_back(
        names.objectives.empty() ? names.objective : rows.insert_distinct(respell(objective.name)));
  }
  return names;
}

}  // namespace billhook::io
