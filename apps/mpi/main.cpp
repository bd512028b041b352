#include <csignal>
#include <exception>

#include "apps/cli/interrupt.h"
#include "apps/cli/program.h"
#include "apps/mpi/mpi_link.h"
#include "apps/mpi/mpi_team.h"

int main(int argc, char** argv) {
  using namespace billhook;
  cli::prepare_process();
  mpi::Transport transport(argc, argv);
  // mpirun kills its ranks a second after it has passed on SIGTERM, but only forwards this one.
  std::signal(SIGUSR1, [](int) { std::raise(SIGTERM); });
  cli::Console console;
  try {
    mpi::MpiTeam team(transport, mpi::gather_placements());
    if (transport.rank() > 0) {
      mpi::serve_first_rank(transport, cli::stop_on_interrupt(console));
      return 0;
    }
    const int code = cli::run_program({argv + 1, argv + argc}, &team);
    mpi::dismiss_other_ranks(transport);
    return code;
  } catch (const std::exception& error) {
    console.report_problem(fmt::format("billhook: rank {}: {}", transport.rank(), error.what()));
    mpi::Transport::abort();
  }
}
