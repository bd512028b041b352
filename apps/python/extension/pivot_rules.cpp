// Pivot rules in Python, for a warm LP and for the stress test.

#include <nanobind/stl/optional.h>

#include "apps/api/arguments.h"
#include "apps/api/internals.h"
#include "apps/api/rule_adapter.h"
#include "apps/lab/stress/hunt.h"
#include "apps/lab/stress_report.h"
#include "apps/python/extension/bindings.h"
#include "apps/python/extension/calling_thread.h"
#include "mip/model/limit_monitor.h"

namespace billhook::python {
namespace {

// Python may keep this for longer than the tableau lives.
struct LentTableau {
  const Tableau* tableau = nullptr;

  const Tableau* operator->() const {
    if (tableau != nullptr) return tableau;
    throw std::runtime_error("a tableau is valid only during the call that it is passed to");
  }
};

// `hooks` has a function or None for each of the four calls. A rule is asked several times for each
// pivot, so it runs on the engine's thread, which is far cheaper than a change of threads.
class PythonRule final : public PivotRule {
 public:
  explicit PythonRule(nb::tuple hooks) : hooks_(std::move(hooks)) {}
  PythonRule(const PythonRule&) = delete;
  PythonRule& operator=(const PythonRule&) = delete;
  ~PythonRule() override {
    const nb::gil_scoped_acquire held;
    hooks_.reset();
  }

  std::optional<int> price(const Tableau& tableau,
                           const std::vector<Candidate>& candidates) override {
    std::vector<std::tuple<int, double>> fields;
    fields.reserve(candidates.size());
    for (const auto& [variable, violation] : candidates) fields.emplace_back(variable, violation);
    return call(0, tableau, fields);
  }
  std::optional<int> break_tie(const Tableau& tableau, const std::vector<Tie>& ties) override {
    std::vector<std::tuple<int, double, double, int>> fields;
    fields.reserve(ties.size());
    for (const Tie& tie : ties) fields.emplace_back(tie.variable, tie.room, tie.rate, tie.sign);
    return call(1, tableau, fields);
  }
  void on_pivot(const Tableau& tableau, const Pivot& pivot) override {
    call(2, tableau, std::tuple(pivot.entering, pivot.leaving, pivot.degenerate));
  }
  Remedy on_stall(const Tableau& tableau, std::int64_t length) override {
    return static_cast<Remedy>(call(3, tableau, length).value_or(0));
  }

 private:
  template <typename Argument>
  std::optional<int> call(int hook, const Tableau& tableau, const Argument& argument) {
    const nb::gil_scoped_acquire held;
    const nb::object function = hooks_[hook];
    if (function.is_none()) return std::nullopt;
    const nb::object lent = nb::cast(LentTableau{&tableau});
    const auto take_back = [](LentTableau* loan) { loan->tableau = nullptr; };
    const std::unique_ptr<LentTableau, decltype(take_back)> loan(nb::inst_ptr<LentTableau>(lent));
    return nb::cast<std::optional<int>>(function(lent, argument));
  }

  nb::tuple hooks_;
};

void bind_tableau(nb::module_& module) {
  using Self = const LentTableau&;
  nb::class_<LentTableau>(module, "Tableau")
      .def("shape",
           [](Self self) {
             return std::tuple(self->is_dual(), self->in_phase_one(), self->column_count(),
                               self->row_count());
           })
      .def("basic_variables", [](Self self) { return self->basic_variables(); })
      .def("bounds",
           [](Self self, int variable) {
             const auto [lower, upper] = self->bounds(variable);
             return std::pair(lower, upper);
           })
      .def("value", [](Self self, int variable) { return self->value(variable); })
      .def("reduced_cost", [](Self self, int variable) { return self->reduced_cost(variable); })
      .def("row", [](Self self, int basic) { return to_pairs(self->row(basic)); })
      .def("column", [](Self self, int nonbasic) { return to_pairs(self->column(nonbasic)); });
}

using NamedTexts = std::vector<std::pair<std::string, std::string>>;

std::string stress_model(const Model& model,
                         const std::vector<std::pair<std::string, nb::object>>& rules,
                         const NamedTexts& settings) {
  // Rules in Python would only take turns at the GIL.
  mip::Options options{.node_limit = lab::usual_stress_nodes, .threads = rules.empty() ? 0 : 1};
  lab::RuleChoices choices;
  for (const auto& [name, value] : settings) {
    const auto* const rule = std::ranges::find(lab::rule_options, name);
    if (rule == lab::rule_options.end()) {
      api::set_option(options, name, value);
    } else {
      choices[rule - lab::rule_options.begin()] = lab::parse_rule_values(name, value);
    }
  }
  std::vector<lab::OwnRule> own;
  own.reserve(rules.size());
  for (const auto& [name, make_hooks] : rules) {
    own.push_back({name, [make = nb::handle(make_hooks)] {
                     const nb::gil_scoped_acquire held;
                     return api::adapt_rule(
                         std::make_shared<PythonRule>(nb::cast<nb::tuple>(make())));
                   }});
  }
  const lab::HuntPlan plan{.rule_sets = lab::make_rule_sets(choices, options, own),
                           .threads = options.threads};
  const lab::Subject subject{*Internals::unwrap(model), options};
  StopToken stop;
  const auto run = [&] {
    const mip::LimitMonitor monitor(stop, options.time_limit, infinity);
    return lab::format_json(
        lab::hunt({&subject, 1}, plan, stop, [](const std::string&, std::int64_t, bool) {}));
  };
  return CallingThread().solve(run, stop);
}

}  // namespace

void bind_pivot_rules(nb::module_& module) {
  bind_tableau(module);
  module.def("set_rule", [](WarmLp& lp, const nb::tuple& hooks) {
    lp.set_rule(hooks.empty() ? nullptr : std::make_shared<PythonRule>(hooks));
  });
  module.def("stress", &stress_model);
}

}  // namespace billhook::python
