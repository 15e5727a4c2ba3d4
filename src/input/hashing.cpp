#include "input/hashing.hpp"

#include <array>
#include <condition_variable>
#include <exception>
#include <mutex>

#include "base/file.hpp"
#include "base/system.hpp"

namespace stablevote::input {
namespace {

// Small enough to stay in the processor's cache from the read to the parse.
constexpr std::size_t piece_bytes = std::size_t{256} << 10;
constexpr std::size_t pieces_ahead = 8;
constexpr std::uint64_t worth_a_thread = 4 * piece_bytes;

class Buffer {
 public:
  std::string_view fill(InputFile& file, Sha256& hash) {
    size_ = file.read(data_.get(), piece_bytes);
    hash.add(piece());
    return piece();
  }
  std::string_view piece() const { return {data_.get(), size_}; }

 private:
  std::unique_ptr<char[]> data_{new char[piece_bytes]};
  std::size_t size_ = 0;
};

class SmallFile : public HashingBytes {
 public:
  SmallFile(std::string name, std::unique_ptr<InputFile> file, std::uint64_t size)
      : HashingBytes(std::move(name)), file_(std::move(file)), size_(size) {}

  std::uint64_t size_hint() const override { return size_; }

 private:
  std::string_view produce() override {
    if (ended_) return {};
    const std::string_view piece = buffer_.fill(*file_, hash_);
    ended_ = piece.size() < piece_bytes;
    return piece;
  }

  std::unique_ptr<InputFile> file_;
  std::uint64_t size_;
  Buffer buffer_;
  bool ended_ = false;
};

// A ring of buffers, which the second thread fills and the caller empties.
class LargeFile : public HashingBytes {
 public:
  LargeFile(std::string name, std::unique_ptr<InputFile> file, std::uint64_t size)
      : HashingBytes(std::move(name)), file_(std::move(file)), size_(size) {}

  ~LargeFile() override {
    announce([&] { abandoned_ = true; });
    thread_.wait();
  }

  std::uint64_t size_hint() const override { return size_; }

 private:
  template <typename Change>
  void announce(Change change) {
    {
      const std::lock_guard lock(mutex_);
      change();
    }
    changed_.notify_one();
  }

  bool wait_for_room() {
    std::unique_lock lock(mutex_);
    // The caller may still be parsing the last piece that it took.
    changed_.wait(lock, [&] { return abandoned_ || filled_ - taken_ < pieces_ahead - 1; });
    return !abandoned_;
  }

  void read_ahead() {
    try {
      while (wait_for_room() && !ring_[filled_ % pieces_ahead].fill(*file_, hash_).empty()) {
        announce([&] { ++filled_; });
      }
    } catch (...) {
      failure_ = std::current_exception();
    }
    announce([&] { ended_ = true; });
  }

  std::string_view produce() override {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return ended_ || taken_ < filled_; });
    if (taken_ == filled_) {
      if (failure_) std::rethrow_exception(failure_);
      return {};
    }
    const std::string_view piece = ring_[taken_++ % pieces_ahead].piece();
    // Waking the other thread is dear, so wait until it has several buffers to fill.
    const bool wake = filled_ - taken_ <= pieces_ahead / 2;
    lock.unlock();
    if (wake) changed_.notify_one();
    return piece;
  }

  std::unique_ptr<InputFile> file_;
  std::uint64_t size_;
  std::array<Buffer, pieces_ahead> ring_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::size_t filled_ = 0;
  std::size_t taken_ = 0;
  bool ended_ = false;
  bool abandoned_ = false;
  std::exception_ptr failure_;
  std::future<void> thread_ =
      in_background([this] { read_ahead(); });  // last, for it uses all the above
};

class Stream : public HashingBytes {
 public:
  explicit Stream(std::unique_ptr<Bytes> stream)
      : HashingBytes(stream->name()), stream_(std::move(stream)) {}

  std::uint64_t size_hint() const override { return stream_->size_hint(); }

 private:
  std::string_view produce() override {
    const std::string_view piece = stream_->next();
    hash_.add(piece);
    return piece;
  }

  std::unique_ptr<Bytes> stream_;
};

}  // namespace

std::unique_ptr<HashingBytes> hash_file(const std::filesystem::path& path, std::string name) {
  auto file = std::make_unique<InputFile>(path);
  const std::uint64_t size = file->size();
  if (size < worth_a_thread || !has_threads()) {
    return std::make_unique<SmallFile>(std::move(name), std::move(file), size);
  }
  return std::make_unique<LargeFile>(std::move(name), std::move(file), size);
}

std::unique_ptr<HashingBytes> hash_stream(std::unique_ptr<Bytes> stream) {
  return std::make_unique<Stream>(std::move(stream));
}

}  // namespace stablevote::input
