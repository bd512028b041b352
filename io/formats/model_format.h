#pragma once

namespace billhook::io {

enum class ModelFormat { mps, lp };

}  // namespace billhook::io
