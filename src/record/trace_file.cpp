#include "record/trace_file.hpp"

#include "base/file.hpp"
#include "record/trace_index.hpp"
#include "record/trace_line.hpp"

namespace stablevote::record {

struct TraceWriter::State {
  State(const std::filesystem::path& path, std::size_t candidates)
      : file(path),
        trace(std::make_shared<IndexedTrace>(path, path.filename().string(), candidates)) {}

  OutputFile file;
  std::shared_ptr<IndexedTrace> trace;
  std::string buffer;
};

TraceWriter::TraceWriter(const std::filesystem::path& path, std::size_t candidates)
    : state_(std::make_unique<State>(path, candidates)) {}

TraceWriter::~TraceWriter() = default;

void TraceWriter::solved(const count::Step& step) {
  const std::string_view line = spell_step(step, state_->buffer);
  state_->file.write(line);
  state_->trace->add_line(step.number, line.size());
}

TraceFile TraceWriter::close() { return {state_->file.close(), state_->trace}; }

}  // namespace stablevote::record
