#include "mip/exact/step_log.h"

#include <cassert>
#include <cstring>
#include <system_error>

namespace billhook::mip::exact {
namespace {

constexpr std::size_t spill_size = std::size_t{4} << 20;

template <typename Plain>
void put(std::string& bytes, const Plain& value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

template <typename List>
void put_list(std::string& bytes, const List& list) {
  put(bytes, list.size());
  if (list.empty()) return;
  bytes.append(reinterpret_cast<const char*>(list.data()), list.size() * sizeof list[0]);
}

void take_bytes(std::string_view& bytes, void* target, std::size_t size) {
  assert(size <= bytes.size());
  if (size > 0) std::memcpy(target, bytes.data(), size);
  bytes.remove_prefix(size);
}

template <typename Plain>
void take(std::string_view& bytes, Plain& value) {
  take_bytes(bytes, &value, sizeof value);
}

template <typename List>
void take_list(std::string_view& bytes, List& list) {
  std::size_t size = 0;
  take(bytes, size);
  list.resize(size);
  take_bytes(bytes, list.data(), size * sizeof list[0]);
}

}  // namespace

Inequality Inequality::opposite() const {
  Inequality other{entries, 1.0 - side};
  for (Entry& entry : other.entries) entry.value = -entry.value;
  return other;
}

void StepLog::write(StepId id, const Step& step) {
  assert(id >= first_ && (id - first_) % stride_ == 0);
  if (!records_) return;
  const std::int64_t start = std::ssize(buffer_);
  put(buffer_, step.rule);
  put(buffer_, step.claim);
  put(buffer_, step.stated.side);
  put_list(buffer_, step.stated.entries);
  put_list(buffer_, step.premises);
  put_list(buffer_, step.fractions);
  put_list(buffer_, step.bounds);
  places_.resize(count_);
  places_[(id - first_) / stride_] = {spilled_ + start, std::ssize(buffer_) - start};
  if (buffer_.size() >= spill_size) spill();
}

void StepLog::spill() {
  try {
    if (!file_) file_.emplace();
    file_->append(buffer_);
  } catch (const std::system_error& error) {
    failure_ = error.code().message();
    records_ = false;
    file_.reset();
  }
  spilled_ += std::ssize(buffer_);
  buffer_.clear();
}

Step StepLog::read(StepId id) const {
  if (!failure_.empty()) throw Lost(failure_);
  const auto [offset, size] = places_[(id - first_) / stride_];
  assert(size > 0);
  std::string record(size, '\0');
  if (offset < spilled_) {
    try {
      file_->read(offset, record);
    } catch (const std::system_error& error) {
      throw Lost(error.code().message());
    }
  } else {
    buffer_.copy(record.data(), size, offset - spilled_);
  }
  std::string_view bytes = record;
  Step step;
  take(bytes, step.rule);
  take(bytes, step.claim);
  take(bytes, step.stated.side);
  take_list(bytes, step.stated.entries);
  take_list(bytes, step.premises);
  take_list(bytes, step.fractions);
  take_list(bytes, step.bounds);
  return step;
}

}  // namespace billhook::mip::exact
