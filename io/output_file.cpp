#include "io/output_file.h"

#include <fmt/core.h>

#include <memory>
#include <system_error>

#include "io/text/remarks.h"
#include "lp/system/paths.h"
#include "lp/system/replacement.h"

namespace billhook::io {
namespace {

// Puts the file's name on an error of the system.
template <typename Action>
auto writing_to(const std::string& path, Action action) {
  try {
    return action();
  } catch (const std::system_error& error) {
    throw FileError(fmt::format("{}: cannot write: {}", path, error.code().message()));
  }
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  if (path_ == "/dev/null") return;
  stream_ = path_ == "-" ? system::StandardStream::output : system::output_stream_at(path_);
  if (stream_) return;
  writing_to(path_, [this] {
    using enum system::Destination;
    const system::Destination destination = system::writable_destination(path_);
    if (destination == device_or_pipe) return;
    if (destination == regular_file && path_.starts_with("/dev/fd/")) return;
    target_ = system::follow_links(path_);
    const system::Replacement trial(target_);
  });
}

bool OutputFile::is_standard_output() const { return stream_ == system::StandardStream::output; }

bool OutputFile::replaces(const std::string& path) const {
  return !target_.empty() && target_ == system::follow_links(path);
}

void OutputFile::write(std::string_view content) const {
  write_pieces([content](const auto& append) { append(content); });
}

void OutputFile::write_pieces(const Producer& produce) const {
  writing_to(path_, [&] {
    if (target_.empty()) {
      system::Descriptor file = open();
      produce([&file](std::string_view piece) { file.write(piece); });
      file.close();
    } else {
      system::Replacement file(target_);
      produce([&file](std::string_view piece) { file.write(piece); });
      file.commit();
    }
  });
}

std::function<void(std::string_view)> OutputFile::open_for_appending() const {
  if (!target_.empty()) write("");
  const auto file =
      writing_to(path_, [this] { return std::make_shared<system::Descriptor>(open()); });
  return [path = path_, file](std::string_view content) {
    writing_to(path, [&] { file->write(content); });
  };
}

system::Descriptor OutputFile::open() const {
  return stream_ ? system::duplicate(*stream_) : system::Descriptor::for_writing(path_);
}

}  // namespace billhook::io
