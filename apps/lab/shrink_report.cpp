#include "apps/lab/shrink_report.h"

#include <fmt/core.h>

#include "apps/inspect/json_writer.h"

namespace billhook::lab {
namespace {

constexpr Index most_shown_tableaux = 50;

// As in the inspector, a row in brackets stands for its activity.
std::string label_in(const Specimen& specimen, Index variable) {
  const std::string& name = specimen.variable(variable).name;
  return variable < size_of(specimen.columns) ? name : "[" + name + "]";
}

inspect::Section tableau_section(const Shrunk& shrunk, Index step) {
  const ExactReplay::Tableau& tableau = shrunk.replay->tableaux[step];
  const auto label = [&](Index variable) { return label_in(shrunk.specimen, variable); };
  const auto [entering, leaving] = shrunk.episode.pivots[step];
  inspect::Section section{.title = fmt::format("Pivot {}{}: {} enters, {} leaves", step + 1,
                                                shrunk.episode.in_phase_one ? " in phase 1" : "",
                                                label(entering), label(leaving)),
                           .headings = {"", "Value"},
                           .alignment = "l" + std::string(tableau.nonbasic.size() + 1, 'r')};
  for (const Index variable : tableau.nonbasic) section.headings.push_back(label(variable));
  for (Index line = 0; line < size_of(tableau.lines); ++line) {
    const Index basic = line < size_of(tableau.basic) ? tableau.basic[line] : no_index;
    inspect::Cells& cells = section.rows.emplace_back(tableau.lines[line]);
    for (Index place = 0; place < size_of(tableau.nonbasic); ++place) {
      if (basic == leaving && tableau.nonbasic[place] == entering) cells[place + 1].insert(0, "*");
    }
    cells.insert(cells.begin(), basic == no_index ? "Objective" : label(basic));
  }
  return section;
}

}  // namespace

std::string exact_verdict(const Shrunk& shrunk, const Symptom& symptom) {
  if (!shrunk.replay) return "not checked: the LP is too large for a dense rational tableau";
  if (!shrunk.replay->is_exact()) {
    return "made by rounding or a tolerance: in rational arithmetic, " + shrunk.replay->flaw;
  }
  if (!symptom.is_cycle()) return "a true stall: in rational arithmetic, every pivot is degenerate";
  return shrunk.replay->confirms_choices
             ? "a true cycle: in rational arithmetic, the rules take the same pivots"
             : "a true cycle: in rational arithmetic, every pivot is legal and degenerate; that "
               "these rules choose it was not checked";
}

inspect::Report tableau_report(const Shrunk& shrunk) {
  inspect::Report report;
  if (!shrunk.replay || size_of(shrunk.replay->tableaux) > most_shown_tableaux) return report;
  for (Index step = 0; step < size_of(shrunk.replay->tableaux); ++step) {
    report.push_back(tableau_section(shrunk, step));
  }
  return report;
}

std::string format_json(const mip::Model& given, const Shrunk& shrunk, const Symptom& symptom,
                        const std::string& command) {
  const Specimen& specimen = shrunk.specimen;
  inspect::JsonWriter json;
  json.object([&] {
    json.key("kind").value(symptom.is_cycle() ? "cycle" : "stall");
    json.key("complete").value(shrunk.is_complete);
    json.key("given_rows").value(given.problem.row_count());
    json.key("given_columns").value(given.problem.column_count());
    json.key("rows").value(specimen.rows.size());
    json.key("columns").value(specimen.columns.size());
    json.key("method").value(shrunk.episode.is_dual ? "dual" : "primal");
    json.key("exact");
    shrunk.replay ? json.value(shrunk.replay->is_exact()) : json.null();
    json.key("choices_confirmed").value(shrunk.replay && shrunk.replay->confirms_choices);
    json.key("verdict").value(exact_verdict(shrunk, symptom));
    json.key("command").value(command);
    json.key("pivots").objects(shrunk.episode.pivots, [&](const lp::Cycle::Exchange& pivot) {
      json.key("entering").value(label_in(specimen, pivot.entering));
      json.key("leaving").value(label_in(specimen, pivot.leaving));
    });
  });
  return std::move(json).text();
}

}  // namespace billhook::lab
