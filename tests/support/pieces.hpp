#pragma once

#include <string>
#include <vector>

#include "input/bytes.hpp"

namespace stablevote::test {

// A stream in pieces of a given size, to try what happens where one piece ends.
class Pieces : public input::Bytes {
 public:
  Pieces(std::string content, std::size_t size)
      : Bytes("ballots.txt"), content_(std::move(content)), size_(size) {}

 private:
  std::string_view produce() override {
    // A fresh buffer each time, so that the sanitizers see any use of an earlier piece.
    const std::string_view piece = std::string_view(content_).substr(done_, size_);
    piece_ = std::vector<char>(piece.begin(), piece.end());
    done_ += piece.size();
    return {piece_.data(), piece_.size()};
  }

  std::string content_;
  std::size_t size_;
  std::size_t done_ = 0;
  std::vector<char> piece_;
};

}  // namespace stablevote::test
