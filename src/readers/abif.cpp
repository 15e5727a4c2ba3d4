// ABIF, the Aggregated Ballot Information Format.
#include <algorithm>
#include <map>

#include "base/error.hpp"
#include "base/pairwise.hpp"
#include "base/text.hpp"
#include "readers/text_contest.hpp"

namespace stablevote::readers {
namespace {

constexpr std::string_view ends_bare_token = ">=,/#[]\"*:;<{}";

bool take(std::string_view& text, char c) {
  if (!text.starts_with(c)) return false;
  text = strip(text.substr(1));
  return true;
}

bool at_end(std::string_view text) { return text.empty() || text.starts_with('#'); }

// Where the text in brackets or quotation marks that opens `text` is closed, or npos.
std::size_t closing(std::string_view text) {
  if (text.starts_with('[')) return text.find(']');
  for (std::size_t i = 1; i < text.size(); i += text[i] == '\\' ? 2 : 1) {
    if (text[i] == '"') return i;
  }
  return npos;
}

struct Token {
  std::string text;
  bool bare = true;
};

// A bare token, [text] or "text". Nothing if a bracket or quotation mark is left open.
std::optional<Token> take_token(std::string_view& text, std::string_view ends = ends_bare_token) {
  if (!text.starts_with('[') && !text.starts_with('"')) {
    const std::string_view token = text.substr(0, text.find_first_of(ends));
    text.remove_prefix(token.size());
    return Token{std::string(strip(token))};
  }
  const std::size_t end = closing(text);
  if (end == npos) return std::nullopt;
  Token token{.bare = false};
  for (std::size_t i = 1; i < end; ++i) {
    if (text[0] == '"' && text[i] == '\\' && (text[i + 1] == '"' || text[i + 1] == '\\')) ++i;
    token.text += text[i];
  }
  text = strip(text.substr(end + 1));
  return token;
}

struct Preference {
  char joint;  // what stands before it: '>', '=' or ','
  ballot::Label label;
  std::optional<std::int64_t> score;  // in units of the smallest decimal place
};

class AbifReader {
 public:
  AbifReader(Bytes& text, Boxes boxes, Notes& notes)
      : file_(text.name()), lines_(text), notes_(notes), contest_(file_, boxes) {}

  std::string read() {
    for (std::string_view line; next_filled(lines_, line);) {
      if (at_end(line) || line == "ABIF") continue;
      if (take(line, '{')) {
        read_metadata(line);
      } else if (line.find_first_of("=[") == 0) {
        read_declaration(line);
      } else {
        read_ballots(line);
      }
    }
    declare();
    if (ballot_count_ && ballot_count_ != ballots_) {
      throw bad_input(
          "{} declares {} but holds {}. It was cut short or edited: fetch it again, or correct its "
          "ballotcount.",
          file_, counted(*ballot_count_, "ballot"), grouped_number(ballots_));
    }
    if (!undeclared_.empty() && !contest_.spec_lists_candidates()) {
      notes_.warn({"abif-undeclared", file_, undeclared_.in_words()});
    }
    return title_;
  }

 private:
  // Only the start of the text is shown: the whole could be one voter's ranking.
  Error unexpected(std::string_view text, std::string_view wanted) const {
    const std::string_view start = text.substr(0, text.find_first_of(">=,", 1));
    return bad_input("{}: {} stands where ABIF needs {}. Correct the line.", lines_.where(),
                     text.empty() ? "the end of the line" : quote(strip(start)), wanted);
  }

  Token name(std::string_view& text) const {
    const std::string_view before = text;
    auto token = take_token(text);
    if (!token) throw unexpected(before, "a name with its closing bracket or quotation mark");
    if (strip(token->text).empty()) throw unexpected(before, "a name");
    return std::move(*token);
  }

  void read_metadata(std::string_view text) {
    if (text.find('}') == npos) throw unexpected("", "the } that closes the metadata");
    do {
      const auto key = take_token(text, ":}");
      const auto value = key && take(text, ':') ? take_token(text, ",}") : std::nullopt;
      if (!value) return;
      if (key->text == "title") title_ = value->text;
      if (key->text != "ballotcount") continue;
      const auto count = parse_whole(value->text);
      if (!count) throw unexpected(value->text, "a whole number of ballots");
      if (ballot_count_) {
        throw bad_input("{}: ballotcount is given twice. Give each election a file of its own.",
                        lines_.where());
      }
      ballot_count_ = count;
    } while (take(text, ','));
  }

  // "=token:[name]", or the early "[name]: token".
  void read_declaration(std::string_view text) {
    const bool token_first = take(text, '=');
    std::string token = name(text).text;
    if (!take(text, ':'))
      throw unexpected(text, "the colon of a declaration, as in =IV:[Ines Vale]");
    std::string full_name = name(text).text;
    if (!at_end(text)) throw unexpected(text, "the end of the declaration");
    if (!token_first) std::swap(token, full_name);

    if (declared_) {
      throw bad_input(
          "{}: {} is declared after the first ballot. Move the declaration up, or give each "
          "election a file of its own.",
          lines_.where(), quote(token));
    }
    if (nominees_.size() == max_candidates) {
      throw past_limit("{}: there are more than the limit of {} candidates.", lines_.where(),
                       max_candidates);
    }
    if (!labels_.emplace(token, nominees_.size()).second) {
      throw bad_input("{}: {} is declared twice. Give each candidate a token of their own.",
                      lines_.where(), quote(token));
    }
    folded_.push_back({fold(token), fold(full_name)});
    nominees_.push_back({full_name, token});
  }

  void declare() {
    if (!std::exchange(declared_, true)) contest_.declare(nominees_);
  }

  ballot::Label label_of(const Token& token) {
    auto& known = token.bare ? labels_ : enclosed_labels_;
    if (const auto found = known.find(token.text); found != known.end()) return found->second;
    return known[token.text] = first_label_of(token);
  }

  ballot::Label first_label_of(const Token& token) {
    const std::string folded = fold(token.text);
    std::vector<ballot::Label> fits;
    for (ballot::Label i = 0; i < folded_.size(); ++i) {
      if (folded_[i].first == folded || folded_[i].second == folded) fits.push_back(i);
    }
    if (fits.size() == 1) return fits[0];
    if (fits.size() > 1) {
      throw bad_input(
          "{}: {} could be any of {} declared candidates. Write the token exactly, with no "
          "brackets.",
          lines_.where(), quote(token.text), fits.size());
    }
    if (token.bare && folded.find(' ') != npos && !contest_.all_know(token.text)) {
      throw bad_input(
          "{}: {} could be one name or several. Put a name in [brackets], or > between names.",
          lines_.where(), quote(token.text));
    }
    if (!nominees_.empty()) undeclared_.add(token.text, lines_.number());
    return contest_.mention(token.text);
  }

  std::int64_t score(std::string_view& text) const {
    const std::string_view written = text.substr(0, text.find_first_of(">=,#"));
    text.remove_prefix(written.size());
    std::string_view digits = strip(written);
    const int sign = take(digits, '-') ? -1 : 1;
    const auto value = parse_decimal(digits);
    if (!value) throw unexpected(written, "a score");
    return sign *
           checked_multiply(value->units, power_of_ten(Decimal::max_decimals - value->decimals));
  }

  void read_ballots(std::string_view text) {
    declare();
    const std::string_view line = text;
    const auto count = parse_whole(take_until(text, ':'));
    if (!count || line.find(':') == npos) {
      throw unexpected(line, "a count and a colon, as in 5: IV>OM");
    }
    ballots_ = checked_add(ballots_, *count);

    preferences_.clear();
    text = strip(text);
    for (char joint = '>'; !at_end(text) || !preferences_.empty();) {
      Preference& preference = preferences_.emplace_back(Preference{joint, label_of(name(text))});
      if (take(text, '/')) preference.score = score(text);
      if (at_end(text)) break;
      joint = text.front();
      if (!take(text, '>') && !take(text, '=') && !take(text, ',')) {
        throw unexpected(text,
                         "> or = between names, and [brackets] round a name with signs in it");
      }
    }
    const bool listed = std::any_of(preferences_.begin(), preferences_.end(),
                                    [](const Preference& one) { return one.joint == ','; });
    check_scores(listed);
    if (listed) rank_by_scores();
    marks_.clear();
    ballot::Rank rank = 0;
    for (const Preference& preference : preferences_) {
      marks_.push_back({preference.joint == '>' ? ++rank : rank, preference.label});
    }
    contest_.cast({marks_, lines_.number(), *count});
  }

  void check_scores(bool listed) {
    std::optional<std::int64_t> before;
    char joint = '=';  // since the last score
    for (const Preference& preference : preferences_) {
      if (preference.joint != '=') joint = preference.joint;
      if (listed && !preference.score) {
        throw bad_input(
            "{}: commas do not rank candidates. Join them with > or =, or give each a score, as in "
            "IV/5.",
            lines_.where());
      }
      if (!preference.score) continue;
      const bool level = before == preference.score;
      if (before && joint != ',' &&
          (joint == '=' ? !level : *before < *preference.score || (level && listed))) {
        throw bad_input(
            "{}: the scores contradict the order that {} gives. Correct one or the other.",
            lines_.where(), joint);
      }
      if (level && joint == '>' && !std::exchange(warned_of_level_scores_, true)) {
        notes_.warn({"abif-level-scores", lines_.where()});
      }
      before = preference.score;
      joint = '=';
    }
  }

  void rank_by_scores() {
    std::stable_sort(preferences_.begin(), preferences_.end(),
                     [](const Preference& a, const Preference& b) { return a.score > b.score; });
    for (std::size_t i = 0; i < preferences_.size(); ++i) {
      preferences_[i].joint =
          i > 0 && preferences_[i].score == preferences_[i - 1].score ? '=' : '>';
    }
  }

  std::string file_;
  Lines lines_;
  Notes& notes_;
  TextContest contest_;

  std::string title_;
  std::optional<std::int64_t> ballot_count_;
  std::vector<Nominee> nominees_;
  std::vector<std::pair<std::string, std::string>> folded_;  // each one's token and name
  bool declared_ = false;
  std::map<std::string, ballot::Label> labels_;           // by bare token
  std::map<std::string, ballot::Label> enclosed_labels_;  // by text in brackets or quotation marks
  NameList undeclared_;
  bool warned_of_level_scores_ = false;

  std::int64_t ballots_ = 0;
  std::vector<Preference> preferences_;
  std::vector<ballot::Mark> marks_;
};

}  // namespace

std::string read_abif(Bytes& text, Boxes boxes, Notes& notes) {
  return AbifReader(text, boxes, notes).read();
}

}  // namespace stablevote::readers
