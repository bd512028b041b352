#include <fmt/core.h>
#include <zlib.h>

#include "io/checkpoint/checkpoint_file.h"
#include "io/checkpoint/value_reader.h"
#include "io/text/remarks.h"
#include "io/text/whole_file.h"

namespace billhook::io::checkpoint {
namespace {

void check_signature(std::string_view bytes, const std::string& name) {
  if (!bytes.starts_with(signature)) {
    throw FileError(
        name + ": not a Billhook checkpoint; 'billhook solve MODEL --checkpoint FILE' writes one");
  }
}

// What lies between the heading and the checksum.
std::string_view checked_body(std::string_view bytes, const std::string& name) {
  check_signature(bytes, name);
  const std::size_t heading = signature.size() + version_bytes;
  require(bytes.size() >= heading + checksum_bytes, "it ends too soon");
  const auto number_at = [&](std::size_t place, std::size_t width) {
    return trace::ByteReader(bytes.substr(place)).get_fixed(width);
  };
  if (const auto version = number_at(signature.size(), version_bytes); version != format_version) {
    throw FileError(
        fmt::format("{}: the checkpoint has format version {}, and this Billhook reads {}", name,
                    version, format_version));
  }
  const std::size_t end = bytes.size() - checksum_bytes;
  require(number_at(end, checksum_bytes) ==
              crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), end),
          "its checksum is wrong");
  return bytes.substr(heading, end - heading);
}

}  // namespace

mip::SavedSearch parse(std::string_view bytes, const std::string& name, const Identity& identity,
                       const mip::Problem& problem) {
  try {
    trace::ByteReader body(checked_body(bytes, name));
    const std::string objection = body.read<Identity>().objection_to(identity);
    if (!objection.empty())
      throw FileError(fmt::format("{}: the checkpoint cannot be resumed: {}", name, objection));
    mip::SavedSearch search;
    Reader reader(body);
    reader(search);
    require(body.at_end(), "it goes on after its end");
    validate(search, problem, {identity.feasibility_tolerance, identity.integrality_tolerance});
    return search;
  } catch (const trace::Damage& damage) {
    throw FileError(fmt::format("{}: the checkpoint is damaged: {}", name, damage.what()));
  }
}

mip::SavedSearch read(const std::string& path, const Identity& identity,
                      const mip::Problem& problem) {
  const std::string bytes = read_whole_file(
      path, signature.size(), [&](std::string_view heading) { check_signature(heading, path); });
  return parse(bytes, path, identity, problem);
}

}  // namespace billhook::io::checkpoint
