#include "input/inputs.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/number.hpp"
#include "base/text.hpp"
#include "input/gzip.hpp"
#include "input/hashing.hpp"

namespace stablevote::input {
namespace {

constexpr std::uint64_t bytes_before_progress = std::uint64_t{1} << 20;
constexpr std::size_t files_between_progress = 256;

}  // namespace

// Enters a stream among the inputs, and sees that all of it is hashed.
class Inputs::Input : public Bytes {
 public:
  Input(Inputs& all, std::unique_ptr<HashingBytes> stream)
      : Bytes(stream->name()), all_(all), stream_(std::move(stream)), index_(all.files_.size()) {
    if (index_ == max_files) {
      throw past_limit("{} is past the limit of {} in one source. Split the source.", name(),
                       counted(max_files, "file"));
    }
    all_.files_.push_back({name()});
    if (all_.progress_ && all_.files_.size() % files_between_progress == 0) {
      all_.progress_("Reading files", all_.files_.size(), 0);
    }
  }

  ~Input() override {
    if (std::uncaught_exceptions() > exceptions_at_start_) return;  // the reading has failed
    try {
      while (!ended_) read();
    } catch (...) {
      if (!all_.failure_) all_.failure_ = std::current_exception();
    }
  }

  std::uint64_t size_hint() const override { return stream_->size_hint(); }

 private:
  std::string_view produce() override { return ended_ ? std::string_view() : read(); }

  std::string_view read() {
    const std::string_view piece = stream_->next();
    done_ += piece.size();
    if (piece.empty()) {
      ended_ = true;
      all_.files_[index_] = {name(), static_cast<std::int64_t>(done_), stream_->sha256()};
    } else if (all_.progress_ && done_ >= bytes_before_progress) {
      all_.progress_("Reading " + name(), done_, stream_->size_hint());
    }
    return piece;
  }

  Inputs& all_;
  std::unique_ptr<HashingBytes> stream_;
  std::size_t index_;
  std::uint64_t done_ = 0;
  bool ended_ = false;
  int exceptions_at_start_ = std::uncaught_exceptions();
};

std::string shown_name(const std::string& path) {
  std::filesystem::path normal = std::filesystem::path(path).lexically_normal();
  if (!normal.has_filename() && normal.has_relative_path()) normal = normal.parent_path();
  return printable((normal.is_absolute() ? normal.filename() : normal).string());
}

std::unique_ptr<Bytes> Inputs::open(const std::filesystem::path& path, std::string name) {
  if (!opened_.insert(path.lexically_normal().string()).second) {
    throw bad_input("{} is named twice in one source. Name each file once.", printable(name));
  }
  return gunzipped(std::make_unique<Input>(*this, hash_file(path, printable(name))));
}

std::unique_ptr<Bytes> Inputs::hashed(std::unique_ptr<Bytes> entry) {
  return gunzipped(std::make_unique<Input>(*this, hash_stream(std::move(entry))));
}

void Inputs::finish() {
  if (failure_) std::rethrow_exception(failure_);
  for (const HashedFile& input : files_) {
    if (input.sha256.empty()) throw bad_input("{} could not be read to its end.", input.path);
  }
}

}  // namespace stablevote::input
