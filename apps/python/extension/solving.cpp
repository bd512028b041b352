#include "apps/api/arguments.h"
#include "apps/api/internals.h"
#include "apps/python/extension/bindings.h"
#include "apps/python/extension/calling_thread.h"

namespace billhook::python {
namespace {

nb::tuple to_fields(const Progress& now) {
  return nb::make_tuple(now.seconds, now.nodes, now.open_nodes, now.iterations, now.objective,
                        now.bound, now.gap);
}

nb::tuple to_fields(const Result& result) {
  nb::list pool;
  for (const auto& [objective, values] : result.pool())
    pool.append(nb::make_tuple(objective, to_buffer(values)));
  return nb::make_tuple(
      status_name(result.status()), result.has_solution(), result.objective(), result.bound(),
      result.gap(), result.nodes(), result.iterations(), result.seconds(),
      to_buffer(result.values()), to_buffer(result.activities()), to_buffer(result.duals()),
      to_buffer(result.reduced_costs()), result.exact_objective(), to_buffer(result.cost_ranges()),
      to_buffer(result.side_ranges()), to_buffer(result.objectives()), pool, result.exact_bound(),
      result.exact_values());
}

// Gives a solver a callback, or none, in place of that of its last solve. `handle` is called with
// the Python function and the event, on Python's thread.
template <typename Function, typename Handle>
Function relayed(CallingThread& thread, nb::handle function, Handle handle) {
  if (function.is_none()) return {};
  return [&thread, function, handle](const auto&... event) {
    thread.call([&] { handle(function, event...); });
  };
}

Solver::LazyCallback row_finder(CallingThread& thread, nb::handle function) {
  if (function.is_none()) return {};
  return [&thread, function](const std::vector<double>& values) {
    std::vector<LazyRow> rows;
    thread.call([&] {
      for (const nb::handle row : function(to_buffer(values))) {
        rows.push_back({to_terms(nb::cast<Pairs>(row[0])),
                        {nb::cast<double>(row[1]), nb::cast<double>(row[2])}});
      }
    });
    return rows;
  };
}

// The callbacks point into this call, and are all replaced by the next one.
nb::tuple solve_model(Solver& solver, const Model& model, const Pairs& start,
                      const nb::bytes& trace, const nb::bytes& certificate,
                      const nb::tuple& callbacks) {
  CallingThread thread;
  solver.set_start(to_terms(start));
  solver.set_trace(to_path(trace));
  solver.set_certificate(to_path(certificate));
  solver.on_log(relayed<LineCallback>(
      thread, callbacks[0], [](nb::handle function, const std::string& line) { function(line); }));
  solver.on_progress(relayed<Solver::ProgressCallback>(
      thread, callbacks[1],
      [](nb::handle function, const Progress& now) { function(to_fields(now)); }));
  solver.on_incumbent(relayed<Solver::IncumbentCallback>(
      thread, callbacks[2],
      [](nb::handle function, const Progress& now, const std::vector<double>& values) {
        function(to_fields(now), to_buffer(values));
      }));
  solver.on_node_lp(relayed<Solver::NodeLpCallback>(
      thread, callbacks[3], [](nb::handle function, const NodeLp& node) {
        function(node.depth, node.objective, to_buffer(node.values));
      }));
  solver.set_lazy_constraints(row_finder(thread, callbacks[4]));
  solver.set_user_cuts(row_finder(thread, callbacks[5]));
  // Other Python threads may edit the model while its copy is solved.
  return to_fields(thread.solve([&solver, copy = model] { return solver.solve(copy); },
                                Internals::stop_token(solver)));
}

nb::tuple explain_model(Solver& solver, const Model& model) {
  const Explanation found = CallingThread().solve(
      [&solver, copy = model] { return solver.explain(copy); }, Internals::stop_token(solver));
  return nb::make_tuple(status_name(found.status), found.conflict, found.rows, found.columns,
                        found.is_irreducible, found.multipliers, to_pairs(found.ray));
}

nb::tuple repair_model(Solver& solver, const Model& model, const std::vector<int>& rows,
                       const std::vector<int>& columns) {
  const Repair found =
      CallingThread().solve([&, copy = model] { return solver.repair(copy, rows, columns); },
                            Internals::stop_token(solver));
  return nb::make_tuple(status_name(found.status), found.total, to_pairs(found.row_moves),
                        to_pairs(found.column_moves), found.model, to_buffer(found.values));
}

template <typename Class>
void bind_control(nb::class_<Class>& binding) {
  binding
      .def("set_option", [](Class& self, const std::string& name,
                            const std::string& value) { self.set_option(name, value); })
      .def("cancel", [](Class& self) { self.cancel(); });
}

}  // namespace

void bind_solving(nb::module_& module) {
  nb::class_<Solver> solver(module, "Solver");
  bind_control(solver);
  solver.def(nb::init<>())
      .def("option", &Solver::option)
      .def("solve", solve_model)
      .def("set_checkpoints",
           [](Solver& self, const nb::bytes& checkpoint, const nb::bytes& resume) {
             self.set_checkpoint(to_path(checkpoint));
             self.set_resume(to_path(resume));
           })
      .def("explain", explain_model)
      .def("repair", repair_model)
      .def("read_options",
           [](Solver& self, const nb::bytes& path) { self.read_options(to_path(path)); });

  nb::class_<WarmLp> lp(module, "WarmLp");
  bind_control(lp);
  bind_edits(lp);
  lp.def(nb::init<const Model&>())
      .def("add_column",
           [](WarmLp& self, double cost, double lower, double upper, const Pairs& terms,
              const std::string& name) {
             return self.add_column(cost, {lower, upper}, to_terms(terms), name);
           })
      .def("model", [](const WarmLp& self) { return self.model(); })
      .def("basis",
           [](const WarmLp& self) {
             const Basis basis = self.basis();
             return std::pair(api::cast_all<int>(basis.columns), api::cast_all<int>(basis.rows));
           })
      .def(
          "set_basis",
          [](WarmLp& self, const std::vector<int>& columns, const std::vector<int>& rows) {
            self.set_basis({api::cast_all<BasisStatus>(columns), api::cast_all<BasisStatus>(rows)});
          })
      .def("solve", [](WarmLp& self) {
        return to_fields(
            CallingThread().solve([&self] { return self.solve(); }, Internals::stop_token(self)));
      });
}

}  // namespace billhook::python
