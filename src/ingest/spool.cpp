#include "ingest/spool.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "ingest/packed.hpp"

namespace stablevote::ingest {
namespace {

constexpr std::size_t block_bytes = std::size_t{4} << 20;

using Take = std::function<void(std::uint32_t, const ballot::Ballot&)>;

struct Closer {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Closer>;

std::string temporary_folder() {
  const char* folder = std::getenv("TMPDIR");
  return folder != nullptr && *folder != '\0' ? folder : "/tmp";
}

void require(bool succeeded) {
  if (succeeded) return;
  const int cause = errno;
  throw bad_input(
      "Cannot use a temporary file in {}: {}. Free some space, or set TMPDIR to another folder.",
      printable(temporary_folder()), std::strerror(cause));
}

// Its name is removed at once, so that no ballot is left on the disk however the program ends.
File nameless_file() {
  std::string path = temporary_folder() + "/stablevote-XXXXXX";
  const int descriptor = ::mkstemp(path.data());
  require(descriptor >= 0);
  ::unlink(path.c_str());
  File file(::fdopen(descriptor, "w+b"));
  require(file != nullptr);
  return file;
}

void replay_block(const std::string& block, const Take& take) {
  std::vector<ballot::Mark> marks;
  for (const char* at = block.data(); at != block.data() + block.size();) {
    const auto tag = unpack<std::uint32_t>(at);
    ballot::Ballot ballot;
    ballot.place = unpack<std::int64_t>(at);
    ballot.count = unpack<std::int64_t>(at);
    ballot.weight.units = unpack<std::int64_t>(at);
    ballot.weight.decimals = unpack<int>(at);
    ballot.precinct = unpack<ballot::Precinct>(at);
    marks.resize(unpack(at));
    for (ballot::Mark& mark : marks) mark = {unpack<ballot::Rank>(at), unpack<ballot::Label>(at)};
    ballot.marks = marks;
    take(tag, ballot);
  }
}

}  // namespace

struct Spool::State {
  File file;
  std::vector<std::size_t> written;  // the size of each block in the file
  std::string block;                 // the ballots since
};

Spool::Spool() : state_(std::make_unique<State>()) {}
Spool::~Spool() = default;

void Spool::add(std::uint32_t tag, const ballot::Ballot& ballot) {
  auto& [file, written, block] = *state_;
  pack(tag, block);
  pack(ballot.place, block);
  pack(ballot.count, block);
  pack(ballot.weight.units, block);
  pack(ballot.weight.decimals, block);
  pack(ballot.precinct, block);
  pack(ballot.marks.size(), block);
  for (const ballot::Mark& mark : ballot.marks) {
    pack(mark.rank, block);
    pack(mark.label, block);
  }
  if (block.size() < block_bytes) return;

  if (!file) file = nameless_file();
  require(std::fseek(file.get(), 0, SEEK_END) == 0 &&
          std::fwrite(block.data(), 1, block.size(), file.get()) == block.size() &&
          std::fflush(file.get()) == 0);
  written.push_back(block.size());
  block.clear();
}

void Spool::replay(const Take& take) {
  if (state_->file) require(std::fseek(state_->file.get(), 0, SEEK_SET) == 0);
  std::string block;
  for (const std::size_t size : state_->written) {
    block.resize(size);
    require(std::fread(block.data(), 1, size, state_->file.get()) == size);
    replay_block(block, take);
  }
  replay_block(state_->block, take);
}

}  // namespace stablevote::ingest
