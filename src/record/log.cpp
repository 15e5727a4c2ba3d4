#include "record/log.hpp"

#include <spdlog/details/null_mutex.h>
#include <spdlog/logger.h>
#include <spdlog/sinks/base_sink.h>

#include <chrono>
#include <ctime>
#include <nlohmann/json.hpp>

#include "base/error.hpp"
#include "base/system.hpp"
#include "base/text.hpp"
#include "record/fingerprint.hpp"
#include "record/result.hpp"

namespace stablevote::record {
namespace {

using Clock = spdlog::log_clock;

const std::string before_the_first(64, '0');

Json start_event(const std::string& program, int format_version) {
  return {{"event", "start"}, {"program", program}, {"format_version", format_version}};
}

Json spec_event(std::string_view bytes) {
  return {{"event", "spec"}, {"bytes", bytes.size()}, {"sha256", sha256(bytes)}};
}

Json input_event(const Input& input) {
  Json event = {{"event", "input"}};
  event.update(input_json(input));
  return event;
}

Json read_event(const CountedContest& contest, int format_version) {
  return {{"event", "read"},
          {"contest", contest.spec.id},
          {"ballots", account_json(contest.totals.ballots, format_version)}};
}

Json count_event(const CountedContest& contest) {
  return {{"event", "count"},
          {"contest", contest.spec.id},
          {"steps", contest.trace->size()},
          {"winners", winners_of(contest)},
          {"elected", elected_in(contest)},
          {"fingerprint", contest.fingerprint}};
}

Json seal_event(std::string_view result_text, const std::string& signer) {
  return {{"event", "seal"},
          {"result_sha256", sha256(result_text)},
          {"signer", signer.empty() ? Json() : Json(signer)}};
}

std::string iso_time(Clock::time_point time) {
  const std::time_t seconds = Clock::to_time_t(time);
  std::tm utc{};
  gmtime_r(&seconds, &utc);
  char text[32];
  return {text, std::strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &utc)};
}

bool is_iso_time(std::string text) {
  for (char& c : text) c = c >= '0' && c <= '9' ? '0' : c;
  return text == "0000-00-00T00:00:00Z";
}

std::optional<std::int64_t> source_date_epoch() {
  const std::string text = environment("SOURCE_DATE_EPOCH");
  if (text.empty()) return std::nullopt;
  const auto seconds = parse_whole(text);
  if (!seconds || *seconds > 9'000'000'000) {
    throw bad_input(
        "SOURCE_DATE_EPOCH is {}. Set it to a number of seconds since 1970, or unset it.",
        quote(text));
  }
  return seconds;
}

// Takes an event as a JSON object, and adds its number, its time and the link to the line before.
class ChainSink : public spdlog::sinks::base_sink<spdlog::details::null_mutex> {
 public:
  explicit ChainSink(std::shared_ptr<std::string> text) : text_(std::move(text)) {}

 private:
  void sink_it_(const spdlog::details::log_msg& message) override {
    const std::string_view fields(message.payload.data() + 1, message.payload.size() - 2);
    const std::string line = fmt::format(R"({{"seq":{},"time":"{}",{},"prev":"{}"}})", ++lines_,
                                         iso_time(message.time), fields, previous_);
    previous_ = sha256(line);
    text_->append(line).push_back('\n');
  }
  void flush_() override {}

  std::shared_ptr<std::string> text_;
  std::string previous_ = before_the_first;
  std::int64_t lines_ = 0;
};

template <typename Take>
void each_line(std::string_view text, Take take) {
  if (!text.ends_with('\n')) throw difference("log.jsonl is empty or cut short.");
  for (std::int64_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(line.size() + 1);
    const std::string place = fmt::format("log.jsonl, line {}", number);
    Json event = parse_json(place, line);
    if (!event.is_object() || compact(event) != line) {
      throw difference("{} is not written as a log's lines are.", place);
    }
    take(number, place, line, event);
  }
}

}  // namespace

Log::Log(const std::string& program)
    : fixed_time_(source_date_epoch()),
      text_(std::make_shared<std::string>()),
      logger_(std::make_shared<spdlog::logger>("audit", std::make_shared<ChainSink>(text_))) {
  // By default spdlog prints a failure and goes on, which would leave a gap.
  logger_->set_error_handler([](const std::string& message) { throw std::runtime_error(message); });
  write(start_event(program, latest_format));
}

void Log::write(const Json& event) {
  const Clock::time_point time(std::chrono::seconds(fixed_time_.value_or(seconds_since_1970())));
  if (start_time_.empty()) start_time_ = iso_time(time);
  logger_->log(time, {}, spdlog::level::info, compact(event));
}

void Log::spec(std::string_view bytes) { write(spec_event(bytes)); }
void Log::input(const Input& input) { write(input_event(input)); }
void Log::read(const CountedContest& contest) { write(read_event(contest, latest_format)); }
void Log::counted(const CountedContest& contest) { write(count_event(contest)); }

void Log::sealed(std::string_view result_text, const std::string& signer) {
  write(seal_event(result_text, signer));
}

CheckedLog check_chain(std::string_view text) {
  CheckedLog log;
  std::string previous = before_the_first;
  each_line(text,
            [&](std::int64_t number, const std::string& place, std::string_view line, Json& event) {
              const auto field = [&](const char* key) {
                return event[key].is_string() ? event[key].get<std::string>() : "";
              };
              if (event["seq"] != number || field("prev") != previous) {
                throw difference(
                    "{}: the log's chain is broken. A line was changed, added or removed.", place);
              }
              if (!is_iso_time(field("time"))) throw difference("{} has no valid time.", place);
              if (number == 1) log.provenance = {field("program"), field("time")};
              log.provenance.signer = is_sha256(field("signer")) ? field("signer") : "";
              log.events = number;
              previous = sha256(line);
            });
  return log;
}

void check_events(std::string_view text, const Record& record, std::string_view spec_bytes,
                  std::string_view result_text) {
  std::vector<Json> expected = {start_event(record.provenance.program, record.format_version),
                                spec_event(spec_bytes)};
  for (const Input& input : record.inputs) expected.push_back(input_event(input));
  for (const CountedContest& contest : record.contests)
    expected.push_back(read_event(contest, record.format_version));
  for (const CountedContest& contest : record.contests) expected.push_back(count_event(contest));
  expected.push_back(seal_event(result_text, record.provenance.signer));

  std::size_t next = 0;
  each_line(text, [&](std::int64_t, const std::string& place, std::string_view, Json& event) {
    if (next == expected.size()) throw difference("{} comes after the log was sealed.", place);
    for (const char* key : {"seq", "time", "prev"}) event.erase(key);
    require_same(place, event, expected[next++]);
  });
  if (next < expected.size()) throw difference("log.jsonl stops before it is sealed.");
}

}  // namespace stablevote::record
