#pragma once

#include <cstdint>
#include <vector>

#include "apps/api/log/printer.h"
#include "lp/model/pivot_events.h"
#include "mip/model/model.h"
#include "mip/model/result.h"

namespace billhook::api {

// The lines about stalls. Most LPs have a few degenerate pivots that perturbation ends at once, so
// a stall is held back until it proves long, repeats a basis or needs Bland's rule.
class StallLog {
 public:
  // A verbose log does not stop after the first few stalls.
  StallLog(Printer& printer, bool verbose, bool shows_short_stalls)
      : printer_(printer), verbose_(verbose), shows_short_stalls_(shows_short_stalls) {}

  void add(const lp::StallEvent& event);

 private:
  void print(const lp::StallEvent& event);

  Printer& printer_;
  bool verbose_;
  bool shows_short_stalls_;
  // Of the current stall: whether it is shown, and its events so far if it is not.
  bool is_shown_ = false;
  std::vector<lp::StallEvent> held_back_;
  std::int64_t shown_stalls_ = 0;
};

// The stalls of a whole solve, if one was notable, and the pivots of the cycle that ended it.
void print_degeneracy(Printer& printer, const mip::Model& model, const mip::Result& result,
                      bool shows_short_stalls);

}  // namespace billhook::api
