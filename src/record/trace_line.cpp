#include "record/trace_line.hpp"

#include <simdjson.h>

#include <charconv>
#include <cstring>
#include <limits>

namespace stablevote::record {

namespace {

using count::Outcome;

// Upper bounds on the bytes that each part of a line takes.
constexpr std::size_t frame_bytes = 160;
constexpr std::size_t bytes_per_candidate = 20;
constexpr std::size_t bytes_per_match = 72;

// Writes into room that the caller has made.
class Pen {
 public:
  explicit Pen(char* at) : at_(at) {}
  char* at() const { return at_; }

  void text(std::string_view text) {
    std::memcpy(at_, text.data(), text.size());
    at_ += text.size();
  }
  void number(std::int64_t value) { at_ = std::to_chars(at_, at_ + 20, value).ptr; }
  void candidate(Candidate c) {
    number(static_cast<std::int64_t>(c));
    text(",");
  }
  void end_list() {
    if (at_[-1] == ',') --at_;
    text("]");
  }

 private:
  char* at_;
};

struct Malformed {};

std::uint64_t whole(simdjson::dom::element element, std::uint64_t below) {
  const std::uint64_t value = element.get_uint64();
  if (value >= below) throw Malformed();
  return value;
}

count::StepNumber step_number(simdjson::dom::element element) {
  constexpr std::uint64_t largest = std::numeric_limits<count::StepNumber>::max();
  return static_cast<count::StepNumber>(whole(element, largest + 1));
}

template <typename Enum>
Enum word(simdjson::dom::element element) {
  const auto value = from_word<Enum>(element.get_string());
  if (!value) throw Malformed();
  return *value;
}

Candidates candidate_list(simdjson::dom::array list, std::size_t candidates) {
  Candidates result;
  for (const simdjson::dom::element entry : list) result.push_back(whole(entry, candidates));
  return result;
}

count::Match match_from(simdjson::dom::array fields, std::size_t candidates) {
  count::Match match{.a = whole(fields.at(0), candidates),
                     .b = whole(fields.at(1), candidates),
                     .margin = fields.at(2).get_int64(),
                     .outcome = word<Outcome>(fields.at(3))};
  if (match.outcome == Outcome::wins || match.outcome == Outcome::loses) {
    match.step = step_number(fields.at(4));
  } else if (match.outcome == Outcome::defeated_without) {
    match.by = whole(fields.at(4), candidates);
  }
  return match;
}

}  // namespace

std::string_view spell_step(const count::Step& step, std::string& buffer) {
  const std::size_t room =
      frame_bytes + bytes_per_match * step.matches.size() +
      bytes_per_candidate * (step.standing.size() + step.defeats.size() + step.winners.size());
  if (buffer.size() < room) buffer.resize(room);

  Pen pen(buffer.data());
  pen.text(R"({"step":)");
  pen.number(step.number);
  pen.text(R"(,"standing":[)");
  for (const Candidate c : step.standing) pen.candidate(c);
  pen.end_list();
  pen.text(R"(,"defeats":[)");
  for (const count::Defeat& defeat : step.defeats) {
    pen.text("[");
    pen.candidate(defeat.loser);
    pen.candidate(defeat.by);
    pen.end_list();
    pen.text(",");
  }
  pen.end_list();
  pen.text(R"(,"matches":[)");
  for (const count::Match& match : step.matches) {
    pen.text("[");
    pen.candidate(match.a);
    pen.candidate(match.b);
    pen.number(match.margin);
    pen.text(",\"");
    pen.text(word_for(match.outcome));
    pen.text("\",");
    if (match.step != 0) pen.number(match.step);
    if (match.outcome == Outcome::defeated_without) pen.candidate(match.by);
    pen.end_list();
    pen.text(",");
  }
  pen.end_list();
  pen.text(R"(,"decision":")");
  pen.text(word_for(step.decision));
  pen.text(R"(","winners":[)");
  for (const Candidate c : step.winners) pen.candidate(c);
  pen.end_list();
  pen.text("}\n");
  return {buffer.data(), pen.at()};
}

std::optional<count::Step> parse_step(std::string_view line, std::size_t candidates) {
  try {
    simdjson::dom::parser parser;
    const simdjson::padded_string padded(line);
    const simdjson::dom::object fields = parser.parse(padded);
    count::Step step{.number = step_number(fields["step"]),
                     .standing = candidate_list(fields["standing"], candidates),
                     .decision = word<count::Decision>(fields["decision"]),
                     .winners = candidate_list(fields["winners"], candidates)};
    for (const simdjson::dom::element entry : simdjson::dom::array(fields["defeats"])) {
      step.defeats.push_back({whole(entry.at(0), candidates), whole(entry.at(1), candidates)});
    }
    for (const simdjson::dom::element entry : simdjson::dom::array(fields["matches"])) {
      step.matches.push_back(match_from(entry, candidates));
    }
    return step;
  } catch (const simdjson::simdjson_error&) {
    return std::nullopt;
  } catch (const Malformed&) {
    return std::nullopt;
  }
}

std::size_t longest_line(std::size_t candidates) {
  return frame_bytes + candidates * (3 * bytes_per_candidate + candidates * bytes_per_match);
}

}  // namespace stablevote::record
