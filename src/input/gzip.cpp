#include "input/gzip.hpp"

#include <zlib.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/limits.hpp"

namespace stablevote::input {
namespace {

class Gunzip : public Bytes {
 public:
  explicit Gunzip(std::unique_ptr<Bytes> packed)
      : Bytes(packed->name()), packed_(std::move(packed)) {
    constexpr int gzip_only = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_only) != Z_OK) throw std::bad_alloc();
  }
  ~Gunzip() override { inflateEnd(&stream_); }
  Gunzip(const Gunzip&) = delete;
  Gunzip& operator=(const Gunzip&) = delete;

 private:
  static constexpr uInt piece_bytes = 256 << 10;

  std::string_view produce() override {
    stream_.next_out = reinterpret_cast<Bytef*>(piece_.get());
    stream_.avail_out = piece_bytes;
    while (stream_.avail_out > 0 && more_to_inflate()) inflate_some();
    const std::size_t size = piece_bytes - stream_.avail_out;
    inflated_ += size;
    if (inflated_ > std::min(max_unzipped_bytes, free_of_ratio + taken_ * max_zip_ratio)) {
      throw past_limit(
          "{} unpacks to more than the limit of {} times its own size, or of {} GiB. If you trust "
          "it, unpack it and name what comes out.",
          name(), max_zip_ratio, max_unzipped_bytes >> 30);
    }
    return {piece_.get(), size};
  }

  // Files that were joined are several members, and a tape or a transfer may pad them with zeros.
  bool more_to_inflate() {
    for (;;) {
      if (unread_.empty()) unread_ = packed_->next();
      if (in_member_ || unread_.empty()) return in_member_;
      unread_.remove_prefix(std::min(unread_.find_first_not_of('\0'), unread_.size()));
      if (unread_.empty()) continue;
      if (unread_.front() != '\x1F') throw broken_gzip("other data follows its end");
      inflateReset(&stream_);
      in_member_ = true;
    }
  }

  void inflate_some() {
    stream_.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(unread_.data()));
    stream_.avail_in = static_cast<uInt>(unread_.size());
    const int status = inflate(&stream_, Z_NO_FLUSH);
    const std::size_t used = unread_.size() - stream_.avail_in;
    unread_.remove_prefix(used);
    taken_ += used;
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status != Z_OK && status != Z_STREAM_END) {
      throw broken_gzip(stream_.msg ? stream_.msg : "it stops before its end");
    }
    in_member_ = status == Z_OK;
  }

  Error broken_gzip(std::string_view why) const {
    return bad_input("{} is damaged or cut short (gzip: {}). Download or copy it again.", name(),
                     why);
  }

  std::unique_ptr<Bytes> packed_;
  std::unique_ptr<char[]> piece_{new char[piece_bytes]};
  z_stream stream_{};
  std::string_view unread_;
  bool in_member_ = true;
  std::uint64_t taken_ = 0;
  std::uint64_t inflated_ = 0;
};

}  // namespace

std::unique_ptr<Bytes> gunzipped(std::unique_ptr<Bytes> bytes) {
  if (!bytes->peek().starts_with("\x1F\x8B")) return bytes;
  return std::make_unique<Gunzip>(std::move(bytes));
}

}  // namespace stablevote::input
