#pragma once

#include "billhook/model.h"
#include "io/text/remarks.h"
#include "io/text/words.h"

namespace billhook::api {

// Runs `action`, and turns the error of a file into its public form, which is always valid text.
template <typename Action>
auto with_public_file_errors(Action action) {
  try {
    return action();
  } catch (const io::FileError& error) {
    throw FileError(io::printable(error.what()));
  }
}

}  // namespace billhook::api
