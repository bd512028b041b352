#include "apps/api/checkpoint_keeper.h"

#include <new>
#include <stdexcept>

#include "apps/api/file_errors.h"
#include "io/checkpoint/checkpoint_file.h"

namespace billhook::api {
namespace {

void require_resumable(const SolveSettings& settings, const mip::Model& model) {
  const auto refuse_if = [](bool is_refused, const char* message) {
    if (is_refused) throw std::invalid_argument(message);
  };
  refuse_if(!model.objectives.empty(), "a checkpoint needs a model with one objective");
  refuse_if(settings.options.precision == mip::Precision::exact || !settings.certificate.empty(),
            "an exact solve has no checkpoints");
  refuse_if(!settings.resume.empty() && (!settings.trace.empty() || settings.hints.tracer),
            "a trace needs the whole search, so a resumed one cannot be traced");
}

}  // namespace

CheckpointKeeper::CheckpointKeeper(const SolveSettings& settings, const mip::Model& model,
                                   Printer& log)
    : settings_(settings), log_(log) {
  if (settings.checkpoint.empty() && settings.resume.empty()) return;
  require_resumable(settings, model);
  identity_ = {model.problem, settings.options, settings.callbacks.find_lazy_rows != nullptr};
  with_public_file_errors([&] {
    if (!settings.checkpoint.empty()) file_.emplace(settings.checkpoint);
    if (file_ && !file_->is_regular())
      throw io::FileError(settings.checkpoint + ": a checkpoint must be a regular file");
    if (settings.resume.empty()) return;
    checkpointing_.resume = std::make_shared<mip::SavedSearch>(
        io::checkpoint::read(settings.resume, identity_, model.problem));
  });
  if (file_) checkpointing_.save = [this](const auto& gather) { save(gather); };
  checkpointing_.interval = settings.options.checkpoint_interval;
}

void CheckpointKeeper::print_resumed() const {
  if (const auto& saved = checkpointing_.resume)
    log_.print("Resumed     after {} nodes and {:.3g} work", saved->nodes,
               static_cast<double>(saved->work));
}

void CheckpointKeeper::finish(const mip::Result& result) {
  if (file_ && !was_asked_to_save_ && result.status != mip::Status::memory_limit)
    save([] { return mip::SavedSearch(); });
}

void CheckpointKeeper::save(const std::function<mip::SavedSearch()>& gather) {
  was_asked_to_save_ = true;
  try {
    const mip::SavedSearch search = gather();
    file_->write_pieces(
        [&](const auto& append) { io::checkpoint::write(identity_, search, append); });
  } catch (const io::FileError& error) {
    report(error.what());
  } catch (const std::bad_alloc&) {
    report(file_->path() + ": left as it is, as there is no memory to save the search");
  }
}

void CheckpointKeeper::report(const std::string& problem) const {
  if (settings_.on_unwritten_file) return settings_.on_unwritten_file(problem);
  log_.print_line(problem);
}

}  // namespace billhook::api
