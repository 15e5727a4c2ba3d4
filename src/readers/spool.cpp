#include "readers/spool.hpp"

#include <string>
#include <vector>

#include "base/nameless_file.hpp"
#include "readers/packed.hpp"

namespace stablevote::readers {
namespace {

constexpr std::size_t spool_block_bytes = std::size_t{4} << 20;

using Take = std::function<void(std::uint32_t, const ballot::Ballot&)>;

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
    const auto id_size = unpack<std::size_t>(at);
    ballot.id = {at, id_size};
    at += id_size;
    marks.resize(unpack<std::size_t>(at));
    for (ballot::Mark& mark : marks) mark = {unpack<ballot::Rank>(at), unpack<ballot::Label>(at)};
    ballot.marks = marks;
    take(tag, ballot);
  }
}

}  // namespace

struct Spool::State {
  NamelessFile file;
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
  pack(ballot.id.size(), block);
  block += ballot.id;
  pack(ballot.marks.size(), block);
  for (const ballot::Mark& mark : ballot.marks) {
    pack(mark.rank, block);
    pack(mark.label, block);
  }
  if (block.size() < spool_block_bytes) return;

  file.write(block);
  written.push_back(block.size());
  block.clear();
}

void Spool::replay(const Take& take) {
  state_->file.rewind();
  std::string block;
  for (const std::size_t size : state_->written) {
    block.resize(size);
    state_->file.read(block);
    replay_block(block, take);
  }
  replay_block(state_->block, take);
}

}  // namespace stablevote::readers
