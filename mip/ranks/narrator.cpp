#include "mip/ranks/narrator.h"

namespace billhook::mip::ranks {
namespace {

constexpr double seconds_between_progress = 0.1;

}  // namespace

void Narrator::on_presolved(const Problem& reduced) {
  if (is_silent) return;
  send_(Remark{{}, [copy = reduced](Observer& log, const Progress&) { log.on_presolved(copy); }});
}

void Narrator::on_method(std::string_view remark) {
  if (is_silent) return;
  send_(Remark{
      {}, [text = std::string(remark)](Observer& log, const Progress&) { log.on_method(text); }});
}

// A long LP is one step, during which no report comes.
void Narrator::on_progress(const Progress& progress) {
  if (is_silent || since_progress_.seconds() < seconds_between_progress) return;
  since_progress_ = Stopwatch();
  send_(Remark{progress, nullptr});
}

void Narrator::on_milestone(const Progress& progress, std::string_view step) {
  if (is_silent) return;
  send_(Remark{progress, [text = std::string(step)](Observer& log, const Progress& all) {
                 log.on_milestone(all, text);
               }});
}

void Narrator::on_stall(const lp::StallEvent& event) {
  if (is_silent) return;
  send_(Remark{{}, [event](Observer& log, const Progress&) { log.on_stall(event); }});
}

}  // namespace billhook::mip::ranks
