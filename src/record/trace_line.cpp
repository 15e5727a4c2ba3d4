#include "record/trace_line.hpp"

#include <simdjson.h>

#include <array>
#include <charconv>
#include <cstring>
#include <limits>

#include "base/number.hpp"

namespace stablevote::record {

namespace {

using count::Outcome;
using Element = simdjson::dom::element;

// Upper bounds on the bytes that each part of a line takes.
constexpr std::size_t frame_bytes = 160;
constexpr std::size_t candidate_bytes = 4;
constexpr std::size_t defeat_bytes = 10;
constexpr std::size_t match_bytes = 64;

bool has_step(Outcome outcome) { return outcome == Outcome::wins || outcome == Outcome::loses; }

// A candidate's number and a comma. These make up most of a trace, so they are spelt in advance.
struct Spelling {
  std::array<char, candidate_bytes> text;
  std::uint32_t size;
};
constexpr auto spellings = [] {
  std::array<Spelling, max_candidates> all{};
  for (std::size_t c = 0; c < all.size(); ++c) {
    auto& [text, size] = all[c];
    if (c >= 100) text[size++] = static_cast<char>('0' + c / 100);
    if (c >= 10) text[size++] = static_cast<char>('0' + c / 10 % 10);
    text[size++] = static_cast<char>('0' + c % 10);
    text[size++] = ',';
  }
  return all;
}();

// Each of these writes into room that the caller has made, and returns where it stopped.

char* put(char* at, std::string_view text) {
  std::memcpy(at, text.data(), text.size());
  return at + text.size();
}

char* put_number(char* at, std::int64_t number) { return std::to_chars(at, at + 20, number).ptr; }

char* put_candidate(char* at, Candidate c) {
  const Spelling& spelling = spellings.at(c);
  std::memcpy(at, spelling.text.data(), candidate_bytes);
  return at + spelling.size;
}

// Closes a list, over the comma after its last entry.
char* end_list(char* at) { return put(at[-1] == ',' ? at - 1 : at, "],"); }

char* put_candidates(char* at, const Candidates& list) {
  for (const Candidate c : list) at = put_candidate(at, c);
  return end_list(at);
}

template <typename Enum>
constexpr auto word_views = [] {
  std::array<std::string_view, words(Enum{}).size()> views;
  for (std::size_t i = 0; i < views.size(); ++i) views[i] = words(Enum{})[i];
  return views;
}();

template <typename Enum>
char* put_word(char* at, Enum value) {
  at = put(at, "\"");
  at = put(at, word_views<Enum>.at(static_cast<std::size_t>(value)));
  return put(at, "\",");
}

char* put_match(char* at, const count::Match& match) {
  at = put(at, "[");
  at = put_candidate(at, match.a);
  at = put_candidate(at, match.b);
  at = put(put_number(at, match.margin), ",");
  at = put_word(at, match.outcome);
  if (has_step(match.outcome)) at = put_number(at, match.step);
  if (match.outcome == Outcome::defeated_without) at = put_candidate(at, match.by);
  return end_list(at);
}

struct Malformed {};

std::uint64_t whole(Element element, std::uint64_t below) {
  std::uint64_t value = 0;
  if (element.get(value) != simdjson::SUCCESS || value >= below) throw Malformed();
  return value;
}

count::StepNumber step_number(Element element) {
  return static_cast<count::StepNumber>(
      whole(element, std::numeric_limits<count::StepNumber>::max()));
}

template <typename Enum>
Enum word(Element element) {
  const std::string_view text = element.get_string();
  for (std::size_t i = 0; i < word_views<Enum>.size(); ++i) {
    if (text == word_views<Enum>[i]) return static_cast<Enum>(i);
  }
  throw Malformed();
}

// A list whose entries have fixed meanings.
class Fields {
 public:
  explicit Fields(simdjson::dom::array list) : next_(list.begin()), end_(list.end()) {}

  Element take() {
    if (next_ == end_) throw Malformed();
    const Element field = *next_;
    ++next_;
    return field;
  }

 private:
  simdjson::dom::array::iterator next_;
  simdjson::dom::array::iterator end_;
};

}  // namespace

std::string_view spell_step(const count::Step& step, std::string& buffer) {
  const std::size_t room =
      frame_bytes + defeat_bytes * step.defeats.size() + match_bytes * step.matches.size() +
      candidate_bytes * (step.standing.size() + step.winners.size() + step.bystanders.size());
  if (buffer.size() < room) buffer.resize(room);

  char* at = put_number(put(buffer.data(), R"({"step":)"), step.number);
  at = put_candidates(put(at, R"(,"standing":[)"), step.standing);
  at = put(at, R"("defeats":[)");
  for (const count::Defeat& defeat : step.defeats) {
    at = end_list(put_candidate(put_candidate(put(at, "["), defeat.loser), defeat.by));
  }
  at = put(end_list(at), R"("matches":[)");
  for (const count::Match& match : step.matches) at = put_match(at, match);
  at = put_word(put(end_list(at), R"("decision":)"), step.decision);
  at = put_candidates(put(at, R"("winners":[)"), step.winners);
  at = put_candidates(put(at, R"("bystanders":[)"), step.bystanders);
  return std::string_view(buffer.data(), put(at - 1, "}\n") - buffer.data());
}

std::size_t longest_line(std::size_t candidates) {
  return frame_bytes + candidates * (3 * candidate_bytes + defeat_bytes + candidates * match_bytes);
}

struct StepParser::State {
  std::size_t candidates = 0;
  simdjson::dom::parser parser;
  std::string padded;

  Candidate candidate(Element element) const { return as_size(whole(element, candidates)); }

  void read_list(simdjson::dom::array entries, Candidates& list) const {
    list.clear();
    for (const Element entry : entries) list.push_back(candidate(entry));
  }

  count::Match match(Fields fields) const {
    count::Match result{.a = candidate(fields.take()),
                        .b = candidate(fields.take()),
                        .margin = fields.take().get_int64(),
                        .outcome = word<Outcome>(fields.take())};
    if (has_step(result.outcome)) result.step = step_number(fields.take());
    if (result.outcome == Outcome::defeated_without) result.by = candidate(fields.take());
    return result;
  }

  void read_step(simdjson::dom::object keys, count::Step& step) const {
    step.number = step_number(keys["step"]);
    read_list(keys["standing"], step.standing);
    step.defeats.clear();
    for (const Element entry : simdjson::dom::array(keys["defeats"])) {
      Fields fields(entry);
      step.defeats.push_back({candidate(fields.take()), candidate(fields.take())});
    }
    step.matches.clear();
    for (const Element entry : simdjson::dom::array(keys["matches"])) {
      step.matches.push_back(match(Fields(entry)));
    }
    step.decision = word<count::Decision>(keys["decision"]);
    read_list(keys["winners"], step.winners);
    read_list(keys["bystanders"], step.bystanders);
  }
};

StepParser::StepParser(std::size_t candidates) : state_(std::make_unique<State>()) {
  state_->candidates = candidates;
}

StepParser::~StepParser() = default;

bool StepParser::parse(std::string_view line, count::Step& step) {
  state_->padded.assign(line).append(simdjson::SIMDJSON_PADDING, ' ');
  try {
    state_->read_step(state_->parser.parse(state_->padded.data(), line.size(), false), step);
    return true;
  } catch (const simdjson::simdjson_error&) {
    return false;
  } catch (const Malformed&) {
    return false;
  }
}

}  // namespace stablevote::record
