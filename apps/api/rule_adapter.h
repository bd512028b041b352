#pragma once

#include <memory>

#include "billhook/pivot_rule.h"
#include "lp/rules/custom_rule.h"

namespace billhook::api {

// A user's rule, as the engine calls it.
std::unique_ptr<lp::CustomRule> adapt_rule(std::shared_ptr<PivotRule> rule);

}  // namespace billhook::api
