#include "apps/cli/console.h"

#include <spdlog/details/null_mutex.h>
#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <cerrno>
#include <system_error>

#include "io/text/words.h"
#include "lp/system/standard_streams.h"

namespace billhook::cli {
namespace {

// spdlog's own sink for standard output does not tell when a write fails.
class FunctionSink final : public spdlog::sinks::base_sink<spdlog::details::null_mutex> {
 public:
  explicit FunctionSink(std::function<void(std::string_view)> write) : write_(std::move(write)) {}

 private:
  void sink_it_(const spdlog::details::log_msg& message) override {
    spdlog::memory_buf_t text;
    formatter_->format(message, text);
    write_({text.data(), text.size()});
  }
  void flush_() override {}

  std::function<void(std::string_view)> write_;
};

std::shared_ptr<spdlog::logger> make_plain_logger(spdlog::sink_ptr sink) {
  auto logger = std::make_shared<spdlog::logger>("billhook", std::move(sink));
  logger->set_pattern("%v");
  return logger;
}

void log_printable(spdlog::logger& logger, spdlog::level::level_enum level, std::string_view line) {
  const std::string text = io::printable(line);
  logger.log(level, spdlog::string_view_t(text));
}

}  // namespace

Console::Console()
    : log_(make_plain_logger(
          std::make_shared<FunctionSink>([this](std::string_view text) { write_out(text); }))),
      problems_(make_plain_logger(std::make_shared<spdlog::sinks::stderr_sink_st>())) {}

void Console::be_quiet() {
  log_->set_level(spdlog::level::warn);
  problems_->set_level(spdlog::level::warn);
}

void Console::vacate_standard_output() { log_ = problems_; }

void Console::print_line(std::string_view line) {
  log_printable(*log_, spdlog::level::info, line);
  copy(line);
}

// A disk that fills up must not end the run.
void Console::copy(std::string_view line) {
  if (!copy_) return;
  try {
    copy_(io::printable(line) + '\n');
  } catch (const io::FileError& error) {
    copy_ = nullptr;
    has_lost_copy_ = true;
    log_printable(*problems_, spdlog::level::err, error.what());
  }
}

void Console::report(const io::Remarks& remarks) {
  for (const io::Remark& remark : remarks.all()) {
    const bool is_note = remark.severity == io::Severity::note;
    log_printable(*problems_, is_note ? spdlog::level::info : spdlog::level::warn,
                  remark.message());
    copy(remark.message());
  }
}

void Console::report_problem(std::string_view message) {
  log_printable(*problems_, spdlog::level::err, message);
  copy(message);
}

void Console::write_out(std::string_view text) {
  if (output_error_ == 0) output_error_ = system::write_standard_output(text);
  if (output_error_ != 0 && !expects_file_ && give_up_) give_up_();
}

void Console::check_standard_output() const {
  if (output_error_ == 0 || output_error_ == EPIPE) return;
  if (output_error_ == EBADF && expects_file_) return;
  throw io::FileError("<stdout>: cannot write: " + std::generic_category().message(output_error_));
}

}  // namespace billhook::cli
