#include "apps/python/extension/bindings.h"

NB_MODULE(_core, module) {
  module.attr("version") = billhook::version();
  const nanobind::exception<billhook::FileError> file_error(module, "FileError", PyExc_OSError);
  billhook::python::bind_model(module);
  billhook::python::bind_solving(module);
  billhook::python::bind_pivot_rules(module);
  billhook::python::bind_trace(module);
}
