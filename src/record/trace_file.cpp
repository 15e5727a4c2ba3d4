#include "record/trace_file.hpp"

#include "base/file.hpp"
#include "base/system.hpp"
#include "record/trace_index.hpp"
#include "record/trace_line.hpp"

namespace stablevote::record {

struct TraceWriter::State {
  State(const std::filesystem::path& path, std::size_t candidates)
      : file(path),
        trace(std::make_shared<IndexedTrace>(path, path.filename().string(), candidates)) {}

  // A full block is hashed and written on another thread while the count fills the next.
  void send_block() {
    wait();
    filling.swap(sent);
    filling.clear();
    writing = in_background([this] { file.write(sent); });
  }
  void wait() {
    if (writing.valid()) writing.get();
  }

  static constexpr std::size_t block_bytes = std::size_t{1} << 22;

  OutputFile file;
  std::shared_ptr<IndexedTrace> trace;
  std::string line;
  std::string filling;
  std::string sent;
  std::future<void> writing;  // last, so that it is waited for before the others go
};

TraceWriter::TraceWriter(const std::filesystem::path& path, std::size_t candidates)
    : state_(std::make_unique<State>(path, candidates)) {}

TraceWriter::~TraceWriter() = default;

void TraceWriter::solved(const count::Step& step) {
  const std::string_view line = spell_step(step, state_->line);
  state_->filling += line;
  state_->trace->add_line(step.number, line.size());
  if (state_->filling.size() >= State::block_bytes) state_->send_block();
}

TraceFile TraceWriter::close() {
  state_->wait();
  state_->file.write(state_->filling);
  return {state_->file.close(), state_->trace};
}

}  // namespace stablevote::record
