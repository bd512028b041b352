#include "apps/mpi/placement.h"

#include <mpi.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>

#include "lp/system/cpu_quota.h"
#include "lp/system/processors.h"

namespace billhook::mpi {
namespace {

// Empty if it cannot be told.
cpu_set_t affinity_of(pid_t process) {
  cpu_set_t set = {};
  sched_getaffinity(process, sizeof set, &set);
  return set;
}

// Of each rank on this machine.
std::vector<cpu_set_t> affinities_here(const cpu_set_t& own) {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  int ranks = 0;
  MPI_Comm_size(machine, &ranks);
  std::vector<cpu_set_t> sets(ranks);
  MPI_Allgather(&own, sizeof own, MPI_BYTE, sets.data(), sizeof own, MPI_BYTE, machine);
  MPI_Comm_free(&machine);
  return sets;
}

Placement own_placement() {
  const cpu_set_t own = affinity_of(0);
  const std::vector<cpu_set_t> sets = affinities_here(own);
  cpu_set_t used = {};
  int sharers = 0;
  for (const cpu_set_t& set : sets) {
    cpu_set_t common;
    CPU_AND(&common, &own, &set);
    sharers += CPU_COUNT(&common) > 0 ? 1 : 0;
    CPU_OR(&used, &used, &set);
  }
  // A container's quota is for all the ranks in it.
  const std::optional<double> quota = system::read_cpu_quota();
  const int processors = system::processor_count();
  const int by_quota = system::threads_within(CPU_SETSIZE, quota) / static_cast<int>(sets.size());
  const cpu_set_t launcher = affinity_of(getppid());
  return {processors, std::max(std::min(processors / std::max(sharers, 1), by_quota), 1),
          std::max(system::threads_within(CPU_COUNT(&launcher), quota) - CPU_COUNT(&used), 0)};
}

}  // namespace

std::vector<Placement> gather_placements() {
  const Placement own = own_placement();
  int ranks = 0;
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  std::vector<Placement> all(ranks);
  MPI_Gather(&own, sizeof own, MPI_BYTE, all.data(), sizeof own, MPI_BYTE, 0, MPI_COMM_WORLD);
  return all;
}

}  // namespace billhook::mpi
