// log.jsonl: timestamped events, each holding the SHA-256 of the line before it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "record/json.hpp"
#include "record/record.hpp"

namespace spdlog {
class logger;
}

namespace stablevote::record {

// The events come in the order of the members below.
class Log {
 public:
  // Logs the start. Under SOURCE_DATE_EPOCH, every event bears that time.
  explicit Log(const std::string& program);

  void spec(std::string_view bytes);
  void input(const Input& input);
  void read(const CountedContest& contest);
  void counted(const CountedContest& contest);
  void sealed(std::string_view result_text, const std::string& signer);

  const std::string& start_time() const { return start_time_; }
  const std::string& text() const { return *text_; }

 private:
  void write(const Json& event);

  std::optional<std::int64_t> fixed_time_;
  std::string start_time_;
  std::shared_ptr<std::string> text_;
  std::shared_ptr<spdlog::logger> logger_;
};

struct CheckedLog {
  Provenance provenance;
  std::int64_t events = 0;
};

// Throws a difference unless every line is numbered and chained to the one before.
CheckedLog check_chain(std::string_view text);

// Throws a difference unless the log holds exactly the events that this record gives rise to.
void check_events(std::string_view text, const Record& record, std::string_view spec_bytes,
                  std::string_view result_text);

}  // namespace stablevote::record
