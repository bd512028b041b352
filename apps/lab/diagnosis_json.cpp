#include "apps/inspect/json_writer.h"
#include "apps/lab/diagnosis_report.h"
#include "io/text/status_name.h"

namespace billhook::lab {
namespace {

void write_first_search(const mip::Model& model, const diagnosis::Run& run,
                        inspect::JsonWriter& json) {
  const mip::Result& result = run.result;
  json.key("status").value(io::status_name(result.status));
  json.key("objective").value(model.in_user_sense(result.objective));
  json.key("bound").value(model.in_user_sense(result.bound));
  json.key("nodes").value(result.nodes);
  json.key("iterations").value(result.pivots.iterations);
  json.key("seconds").value(run.seconds);
  json.key("work").value(result.work);
  json.key("work_shares").object([&] {
    for (const auto& [part, share] : work_shares(run)) json.key(part).value(share);
  });
  json.key("remaining_seconds");
  if (!result.remaining) return json.null();
  const mip::RemainingEffort seconds = result.remaining->times(run.seconds);
  json.object([&] {
    json.key("low").value(seconds.low);
    json.key("likely").value(seconds.likely);
    json.key("high").value(seconds.high);
  });
}

void write_finding(const mip::Model& model, const diagnosis::Finding& finding,
                   inspect::JsonWriter& json) {
  json.key("kind").value(finding.kind);
  json.key("families").value(finding.families);
  json.key("title").value(finding.title);
  json.key("evidence").value(finding.evidence);
  json.key("advice").value(finding.advice);
  json.key("effect").value(finding.effect);
  if (finding.bound) {
    json.key("bound_before").value(model.in_user_sense(finding.bound->before));
    json.key("bound_after").value(model.in_user_sense(finding.bound->after));
  }
  if (finding.smaller_ms.empty()) return;
  json.key("big_ms").objects(finding.smaller_ms, [&](const diagnosis::SmallerM& smaller) {
    json.key("row").value(model.row_names[smaller.row]);
    json.key("column").value(model.column_names[smaller.column]);
    json.key("m").value(smaller.given);
    json.key("proved_m").value(smaller.proved);
    json.key("keeps_every_solution").value(smaller.keeps_every_solution);
  });
}

}  // namespace

std::string format_json(const mip::Model& model, const diagnosis::Diagnosis& diagnosis) {
  inspect::JsonWriter json;
  json.object([&] {
    json.key("findings").objects(diagnosis.findings, [&](const diagnosis::Finding& finding) {
      write_finding(model, finding, json);
    });
    json.key("trouble");
    diagnosis.trouble.empty() ? json.null() : json.value(diagnosis.trouble);
    json.key("search").object([&] { write_first_search(model, diagnosis.first, json); });
    json.key("settings").object([&] {
      for (const auto& [name, value] : diagnosis.tuning.settings) json.key(name).value(value);
    });
    json.key("checks").objects(diagnosis.checks, [&](const diagnosis::Check& check) {
      json.key("subject").value(check.subject);
      json.key("outcome").value(check.outcome);
    });
    json.key("interrupted").value(diagnosis.was_interrupted);
  });
  return std::move(json).text();
}

}  // namespace billhook::lab
