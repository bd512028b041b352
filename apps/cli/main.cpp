#include "apps/cli/program.h"

int main(int argc, char** argv) {
  billhook::cli::prepare_process();
  return billhook::cli::run_program({argv + 1, argv + argc});
}
