// The messages between ranks, spelled as a checkpoint spells its values. They are never stored, and
// both ends are the same program, so they have no version and are not validated.
#pragma once

#include <string>
#include <string_view>

#include "mip/ranks/messages.h"

namespace billhook::io::checkpoint {

std::string encode(const mip::ranks::Order& order);
// It must not be a remark.
std::string encode(const mip::ranks::Message& message);

mip::ranks::Order decode_order(std::string_view bytes);
mip::ranks::Message decode_message(std::string_view bytes);

}  // namespace billhook::io::checkpoint
