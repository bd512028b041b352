#include "apps/inspect/trace_json.h"

#include <fmt/format.h>

#include <numeric>

#include "apps/inspect/chain_report.h"
#include "apps/inspect/incumbents.h"
#include "apps/inspect/trace_comparison.h"
#include "apps/inspect/trace_findings.h"

namespace billhook::inspect {
namespace {

void write_verdict(const Trace& trace, JsonWriter& json) {
  const io::trace::ProgressRecord last = last_progress(trace);
  json.key("model").value(trace.model.name);
  json.key("sense").value(trace.model.sense() == mip::Sense::maximize ? "maximize" : "minimize");
  trace.status ? json.key("status").value(*trace.status) : json.key("status").null();
  json.key("objective").value(trace.model.in_user_sense(last.objective));
  json.key("bound").value(trace.model.in_user_sense(last.bound));
}

void write_bound(const Trace& trace, Index run, Index signed_column, double value,
                 JsonWriter& json) {
  const mip::SignedColumn side = mip::SignedColumn::from_index(signed_column);
  json.key("column").value(column_name(trace, run, side.column()));
  json.key("relation").value(side.is_negative() ? "<=" : ">=");
  json.key("value").value(side.is_negative() ? -value : value);
}

void write_outline(const Trace& trace, NodeId id, JsonWriter& json) {
  const Node& node = trace.node(id);
  json.key("id").value(id);
  node.parent == no_node ? json.key("parent").null() : json.key("parent").value(node.parent);
  json.key("depth").value(node.depth);
  json.key("restarts").value(node.run);
  if (node.parent == no_node) {
    json.key("decision").null();
  } else {
    json.key("decision").object([&] {
      write_bound(trace, node.run, node.signed_column, node.value, json);
    });
  }
  json.key("lp_status").value(name_of(node.lp_status));
  json.key("objective").value(trace.model.in_user_sense(objective_of(node)));
  json.key("iterations").value(node.iterations);
  json.key("degenerate_pivots").value(node.degenerate_pivots);
  json.key("bland_pivots").value(node.bland_pivots);
  json.key("perturbations").value(node.perturbations);
  json.key("work").value(node.work);
  json.key("outcome").value(name_of(node.outcome));
}

void write_search_details(const Trace& trace, NodeId id, const NodeLp& lp, JsonWriter& json) {
  const Index run = lp.node.run;
  json.key("path").value(path_to(trace, id));
  json.key("tightened").objects(lp.details.tightenings, [&](const io::trace::Tightening& bound) {
    write_bound(trace, run, bound.signed_column, bound.value, json);
    json.key("cause").value(cause_text(trace, run, bound.cause));
  });
  json.key("chain").objects(lp.details.chain, [&](const io::trace::Link& link) {
    if (link.signed_column != no_index)
      write_bound(trace, run, link.signed_column, link.value, json);
    json.key("cause").value(link_cause_text(trace, id, lp.details, link));
    json.key("premises").value(link.premises);
    const NodeId origin = learned_at(trace, id, link);
    if (origin != no_node) json.key("learned_at").value(origin);
  });
  json.key("candidates").objects(lp.details.candidates, [&](const io::trace::Candidate& one) {
    json.key("column").value(lp.model.column_names[one.column]);
    json.key("down_change").value(trace.model.in_user_sense(one.down_gain.value));
    json.key("up_change").value(trace.model.in_user_sense(one.up_gain.value));
    json.key("score").value(one.score.value);
    json.key("strong_branching").value(one.was_tried);
  });
  json.key("cuts").object([&] {
    for (Index row = 0; row < size_of(lp.cut_of_row); ++row) {
      const Index cut = lp.cut_of_row[row];
      if (cut != no_index) json.name(lp.model.row_names[row]).value(trace.cuts[cut].family);
    }
  });
}

void write_solution(const NodeLp& lp, const Evaluation& evaluation, const lp::Solution& solution,
                    JsonWriter& json) {
  const mip::Model& model = lp.model;
  const auto by_name = [&](std::string_view key, const std::vector<std::string>& names,
                           const auto& items, const auto& convert) {
    json.key(key).object([&] {
      for (Index index = 0; index < size_of(names); ++index) {
        json.name(names[index]).value(convert(items[index]));
      }
    });
  };
  const auto as_price = [&](double value) { return model.in_user_sense(value); };
  const auto as_word = [](lp::BasisStatus status) { return name_of(status); };
  json.key("fractional").array(evaluation.fractionals, [&](Index column) {
    json.value(model.column_names[column]);
  });
  by_name("values", model.column_names, solution.values, std::identity());
  by_name("reduced_costs", model.column_names, solution.reduced_costs, as_price);
  by_name("duals", model.row_names, solution.duals, as_price);
  by_name("column_status", model.column_names, solution.basis.columns, as_word);
  by_name("row_status", model.row_names, solution.basis.rows, as_word);
}

void write_replay(const NodeLp& lp, const Replay& replay, JsonWriter& json) {
  const bool is_optimal = replay.status == lp::Status::optimal;
  json.key("status").value(replay.status_name());
  json.key("objective").value(is_optimal ? lp.model.in_user_sense(replay.objective) : infinity);
  json.key("pivots").objects(replay.pivots, [&](const lp::PivotEvent& pivot) {
    json.key("entering").value(lp.variable_name(pivot.entering));
    json.key("leaving");
    pivot.leaving == no_index ? json.null() : json.value(lp.variable_name(pivot.leaving));
    json.key("step").value(pivot.step);
    json.key("objective").value(lp.model.in_user_sense(pivot.objective));
    json.key("degenerate").value(pivot.degenerate);
    json.key("zero_step").value(pivot.zero_step);
  });
}

void write_finding(const TraceFinding& finding, JsonWriter& json) {
  json.key("kind").value(finding.kind);
  json.key("families").array(finding.families, [&](const Family* family) {
    json.value(family->name);
  });
  json.key("advice").value(fmt::format("{}", fmt::join(finding.advice, " ")));
  json.key("evidence").value(finding.evidence);
}

void write_survey(const Survey& survey, JsonWriter& json) {
  const GapAccount account = survey.account.value_or(GapAccount());
  write_verdict(survey.trace, json);
  json.key("findings").objects(findings_of(survey), [&](const TraceFinding& finding) {
    write_finding(finding, json);
  });
  json.key("gap_closed").object([&] {
    for (const GapAccount::Share& share : account.shares) {
      json.name(share.source).value(share.rise / (account.end - account.start));
    }
  });
  json.key("wasted").object([&] {
    json.key("nodes").value(survey.waste.nodes);
    json.key("share").value(survey.waste.share());
  });
  write_progress(survey.trace, json);
}

}  // namespace

void write_progress(const Trace& trace, JsonWriter& json) {
  json.key("progress").objects(trace.progress, [&](const io::trace::ProgressRecord& sample) {
    json.key("seconds").value(sample.seconds);
    json.key("nodes").value(sample.nodes);
    json.key("bound").value(trace.model.in_user_sense(sample.bound));
    json.key("objective").value(trace.model.in_user_sense(sample.objective));
    if (!sample.source.empty()) json.key("found_by").value(sample.source);
    if (const Index incumbent = incumbent_number(trace, sample))
      json.key("incumbent").value(incumbent);
  });
}

std::string trace_json(const Survey& survey) {
  std::vector<NodeId> ids(survey.trace.nodes.size());
  std::iota(ids.begin(), ids.end(), 0);
  JsonWriter json;
  json.object([&] {
    write_survey(survey, json);
    json.key("nodes").objects(ids, [&](NodeId id) { write_outline(survey.trace, id, json); });
  });
  return std::move(json).text();
}

std::string comparison_json(const Survey& first, const Survey& second) {
  const NodeId parting = first_difference(first.trace, second.trace);
  JsonWriter json;
  json.object([&] {
    json.key("first_difference");
    parting == no_node ? json.null() : json.value(parting);
    json.key("traces").objects(std::array{&first, &second},
                               [&](const Survey* survey) { write_survey(*survey, json); });
  });
  return std::move(json).text();
}

std::string lookup_json(const Trace& trace, const Lookup& lookup) {
  const Selection& selection = lookup.selection;
  JsonWriter json;
  json.object([&] {
    json.key("columns").array(selection.columns,
                              [&](Index column) { json.value(model_column_name(trace, column)); });
    json.key("rows").array(selection.rows,
                           [&](Index row) { json.value(origin_name(trace, {row})); });
    json.key("cuts").array(selection.cuts, [&](Index cut) { json.value(cut_name(cut)); });
    for (const Lookup::Role* role : lookup.roles()) json.key(role->key).value(role->nodes);
  });
  return std::move(json).text();
}

std::string open_json(const Trace& trace, const std::vector<OpenChild>& open) {
  JsonWriter json;
  json.object([&] {
    json.key("open").objects(open, [&](const OpenChild& child) {
      json.key("parent").value(child.parent);
      json.key("side").value(child.is_down ? "down" : "up");
      json.key("bound").value(trace.model.in_user_sense(child.bound));
    });
  });
  return std::move(json).text();
}

std::string node_json(const Trace& trace, NodeId id, const NodeLp& lp, const Evaluation& evaluation,
                      const Replay* replay) {
  JsonWriter json;
  json.object([&] {
    write_verdict(trace, json);
    json.key("nodes").objects(std::array{id}, [&](NodeId) {
      write_outline(trace, id, json);
      write_search_details(trace, id, lp, json);
      if (evaluation.solution) write_solution(lp, evaluation, *evaluation.solution, json);
      if (replay != nullptr) json.key("replay").object([&] { write_replay(lp, *replay, json); });
    });
  });
  return std::move(json).text();
}

}  // namespace billhook::inspect
