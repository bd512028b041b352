#pragma once

namespace billhook::system {

// From this call on, SIGINT and SIGTERM call `request_stop`, which must be safe in a signal
// handler, instead of ending the process. Another signal, a second or more after the first, does
// end it.
void on_termination_signal(void (*request_stop)());

// A limit on the size of files, or a pipe without a reader, then fails the write as a full disk
// does, instead of ending the process.
void ignore_signals_of_failed_writes();

}  // namespace billhook::system
