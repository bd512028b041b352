// Puts the report into diagnosis_page.html. The page has no script.

#include "apps/lab/diagnosis/family_tally.h"
#include "apps/lab/diagnosis_report.h"
#include "apps/lab/page_text.h"
#include "diagnosis_page_file.h"

namespace billhook::lab {
namespace {

constexpr std::size_t most_page_rows = 1000;
constexpr double chart_left = 90.0;
constexpr double chart_width = 730.0;
constexpr double chart_top = 10.0;
constexpr double chart_height = 150.0;
// The scale leaves out so much of the start, whose first solutions would flatten all else.
constexpr double chart_run_up = 0.1;

std::string page_table(const inspect::Section& section) {
  const auto line = [&](const inspect::Cells& cells, std::string_view tag) {
    std::string text = "\n<tr>";
    for (std::size_t place = 0; place < cells.size(); ++place) {
      text += fmt::format("<{} class=\"{}\">{}", tag, section.alignment[place],
                          as_page_text(cells[place]));
    }
    return text;
  };
  std::string text = "<table>" + (section.headings.empty() ? "" : line(section.headings, "th"));
  const std::size_t shown = std::min(section.rows.size(), most_page_rows);
  for (std::size_t place = 0; place < shown; ++place) text += line(section.rows[place], "td");
  text += "</table>";
  if (shown < section.rows.size())
    text += fmt::format("<p>and {} more, which the JSON lists</p>", section.rows.size() - shown);
  return text;
}

std::string page_section(std::string_view id, const inspect::Section& section,
                         const std::string& figure = {}) {
  std::string text = fmt::format("<section id=\"{}\"><h2>{}</h2>", id, as_page_text(section.title));
  for (const std::string& sentence : section.sentences)
    text += fmt::format("\n<p>{}</p>", as_page_text(sentence));
  return text + (section.rows.empty() ? "" : page_table(section)) + figure + "</section>\n";
}

std::string finding_card(const diagnosis::Finding& finding, std::size_t rank) {
  const std::string title = as_page_text(finding.title);
  const std::string advice = as_page_text(finding.advice);
  if (finding.kind == "none")
    return fmt::format("<article><h2>{}</h2><p>{}</p></article>\n", title, advice);
  std::string text = fmt::format(
      "<article><h2>{}. {}</h2>\n<p class=\"tags\"><label>Effect {} <meter value=\"{:.2f}\">"
      "</meter></label><code class=\"kind\">{}</code>",
      rank, title, diagnosis::whole_percent(finding.effect), finding.effect, finding.kind);
  for (const std::string& family : finding.families)
    text += fmt::format(" <code class=\"family\">{}</code>", as_page_text(family));
  text += "</p>\n<ul>";
  for (const std::string& sentence : finding.evidence) text += "\n<li>" + as_page_text(sentence);
  text += fmt::format("</ul>\n<p class=\"remedy\"><b>Remedy.</b> {}</p>", advice);
  if (!finding.details.rows.empty()) {
    text += fmt::format("\n<details><summary>Details ({})</summary>{}</details>",
                        finding.details.rows.size(), page_table(finding.details));
  }
  return text + "</article>\n";
}

// The best solution and the bound over time; nothing if there is no gap to show.
std::string course_chart(const mip::Model& model, const diagnosis::Run& run) {
  using Step = diagnosis::Run::Step;
  double low = infinity;
  double high = -infinity;
  for (const Step& step : run.course) {
    for (const double value : {step.objective, step.bound}) {
      if (!is_finite(value) || step.seconds < chart_run_up * run.seconds) continue;
      low = std::min(low, model.in_user_sense(value));
      high = std::max(high, model.in_user_sense(value));
    }
  }
  if (!(high > low) || inspect::number(low) == inspect::number(high)) return {};

  const double right = chart_left + chart_width;
  const double bottom = chart_top + chart_height;
  const auto curve = [&](double Step::*member, std::string_view name, double label_shift) {
    std::string points;
    double y = infinity;
    for (const Step& step : run.course) {
      const double height = (model.in_user_sense(step.*member) - low) / (high - low);
      if (!(height >= 0.0 && height <= 1.0)) continue;
      const double x = chart_left + chart_width * step.seconds / run.seconds;
      if (is_finite(y)) points += fmt::format("{:.1f},{:.1f} ", x, y);
      y = bottom - chart_height * height;
      points += fmt::format("{:.1f},{:.1f} ", x, y);
    }
    if (points.empty()) return points;
    return fmt::format(
        R"(<polyline class="{0}" points="{1}"/><text class="{0}" x="{2}" y="{3:.1f}">{0}</text>)",
        name, points, right + 8.0, y + 4.0 + model.in_user_sense(label_shift));
  };
  const auto level = [&](double y, double value) {
    return fmt::format(
        R"(<line x1="{0}" x2="{1}" y1="{2}" y2="{2}"/><text x="{3}" y="{4}" text-anchor="end">{5}</text>)",
        chart_left, right, y, chart_left - 8.0, y + 4.0, inspect::number(value));
  };
  return fmt::format(
      "\n<svg viewBox=\"0 0 900 185\" role=\"img\" aria-label=\"Solution and bound over time\">"
      R"({}{}{}{}<text x="{}" y="180">0 s</text><text x="{}" y="180" text-anchor="end">{:.2f} s</text></svg>)",
      level(chart_top, high), level(bottom, low), curve(&Step::objective, "solution", -6.0),
      curve(&Step::bound, "bound", 6.0), chart_left, right, run.seconds);
}

}  // namespace

std::string format_page(const mip::Model& model, const diagnosis::Diagnosis& diagnosis,
                        std::string_view title) {
  std::string body = fmt::format("<h1>Diagnosis of {}</h1>\n", as_page_text(title));
  body += page_section("search", search_section(model, diagnosis),
                       course_chart(model, diagnosis.first));
  std::size_t rank = 0;
  for (const diagnosis::Finding& finding : diagnosis.findings)
    body += finding_card(finding, ++rank);
  if (!diagnosis.tuning.settings.empty())
    body += page_section("settings", settings_section(diagnosis));
  if (!diagnosis.checks.empty()) body += page_section("checks", checks_section(diagnosis));

  constexpr std::string_view place = "<!-- report -->\n";
  std::string page = diagnosis_page_html;
  return page.replace(page.find(place), place.size(), body);
}

}  // namespace billhook::lab
