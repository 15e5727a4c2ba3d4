#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace stablevote::input {

// A stream that is read once, front to back: a file, an entry of a zip, or text decoded from one.
class Bytes {
 public:
  explicit Bytes(std::string name) : name_(std::move(name)) {}
  virtual ~Bytes() = default;

  // As shown to people, such as "export.zip/CvrExport_1.json". Always printable().
  const std::string& name() const { return name_; }

  // The next piece, valid until the next call. Empty at the end, and only then.
  std::string_view next() {
    const std::string_view piece = peek();
    peeked_ = false;
    return piece;
  }

  // What next() will return. The first piece holds the whole stream or at least 64 KiB of it.
  std::string_view peek() {
    if (!peeked_) piece_ = produce();
    peeked_ = true;
    return piece_;
  }

  // The length that the stream claims, or 0: a hint for buffers and progress only.
  virtual std::uint64_t size_hint() const { return 0; }

 protected:
  virtual std::string_view produce() = 0;

 private:
  std::string name_;
  std::string_view piece_;
  bool peeked_ = false;
};

}  // namespace stablevote::input
