#include "io/text/status_name.h"

namespace billhook::io {

std::string_view status_name(mip::Status status) {
  switch (status) {
    case mip::Status::optimal:
      return "optimal";
    case mip::Status::infeasible:
      return "infeasible";
    case mip::Status::unbounded:
      return "unbounded";
    case mip::Status::time_limit:
      return "time_limit";
    case mip::Status::node_limit:
      return "node_limit";
    case mip::Status::iteration_limit:
      return "iteration_limit";
    case mip::Status::memory_limit:
      return "memory_limit";
    case mip::Status::interrupted:
      return "interrupted";
    case mip::Status::cycling:
      return "cycling";
    case mip::Status::work_limit:
      return "work_limit";
    case mip::Status::solution_limit:
      return "solution_limit";
    case mip::Status::cutoff:
      return "cutoff";
    case mip::Status::numerical_trouble:
      break;
  }
  return "numerical_trouble";
}

}  // namespace billhook::io
