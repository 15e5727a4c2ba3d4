#include "input/decode.hpp"

#include <simdjson.h>

#include <algorithm>
#include <cstring>

#include "base/error.hpp"
#include "base/text.hpp"
#include "input/encoding.hpp"

namespace stablevote::input {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
constexpr std::size_t least_first_piece = std::size_t{64} << 10;
constexpr std::size_t longest_character = 4;

struct Scan {
  std::int64_t line_feeds = 0;
  std::int64_t returns = 0;
  bool plain = true;  // ASCII with no NUL
};

// One pass, 16 bytes at a time. GCC and Clang turn these vectors into SIMD on any processor.
Scan scan(std::string_view text) {
  using Vector = signed char __attribute__((vector_size(16)));
  constexpr std::size_t width = sizeof(Vector);
  constexpr std::size_t most_that_a_lane_counts = 127;
  Scan result;
  while (text.size() >= width) {
    const std::size_t size = std::min(text.size() / width, most_that_a_lane_counts) * width;
    Vector line_feeds{};
    Vector returns{};
    Vector plain = ~Vector{};
    for (std::size_t at = 0; at < size; at += width) {
      Vector bytes;
      std::memcpy(&bytes, text.data() + at, width);
      line_feeds -= bytes == '\n';  // a lane that compares true holds -1
      returns -= bytes == '\r';
      plain &= bytes > 0;
    }
    for (std::size_t lane = 0; lane < width; ++lane) {
      result.line_feeds += line_feeds[lane];
      result.returns += returns[lane];
      result.plain &= plain[lane] != 0;
    }
    text.remove_prefix(size);
  }
  for (const char c : text) {
    result.line_feeds += c == '\n';
    result.returns += c == '\r';
    result.plain &= static_cast<signed char>(c) > 0;
  }
  return result;
}

bool continues_character(char c) { return (c & 0xC0) == 0x80; }

// "UTF-16" and "utf16" are one name.
std::string bare_name(std::string_view encoding) {
  std::string name = fold(encoding);
  std::erase_if(name, [](char c) { return c == '-' || c == '_'; });
  return name;
}

// UTF-8 passes through with no copy. With nothing to say what the encoding is, the first byte
// outside ASCII decides, wherever in the file it comes.
class Decoder : public Bytes {
 public:
  Decoder(Bytes& bytes, const std::optional<std::string>& wanted, Notes& notes)
      : Bytes(bytes.name()), bytes_(bytes), notes_(notes) {
    refuse_foreign_file(bytes);
    const auto shown = unicode_encoding(bytes.peek());
    if (shown && wanted && !bare_name(*shown).starts_with(bare_name(*wanted))) {
      throw bad_input("{} is in {}, but the source's `encoding` is {}. Remove that key.", name(),
                      *shown, quote(*wanted));
    }
    const auto known = shown ? shown : wanted ? wanted : declared_encoding(bytes.peek());
    if (known) settle(*known);
    may_be_utf8_ = wanted && !shown && converter_;
  }

  ~Decoder() override {
    if (encoding_.empty()) settle("utf-8");
  }

  std::uint64_t size_hint() const override { return bytes_.size_hint(); }

 private:
  void settle(const std::string& encoding) {
    encoding_ = printable(encoding);
    if (bare_name(encoding) != "utf8") converter_.emplace(name(), encoding);
    notes_.note(name(), "encoding", encoding_);
  }

  std::string_view produce() override {
    if (std::exchange(started_, true)) return next_text();
    const bool more_may_follow = bytes_.peek().size() >= least_first_piece;
    std::string_view text = next_text();
    while (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
    if (!text.empty() && (!more_may_follow || text.size() >= least_first_piece)) return text;
    first_piece_ = text;
    do {
      text = next_text();
      first_piece_ += text;
    } while (!text.empty() && first_piece_.size() < least_first_piece);
    return first_piece_;
  }

  std::string_view next_text() {
    std::string_view text;
    while (text.empty() && !ended_) {
      text = bytes_.next();
      ended_ = text.empty();
      if (may_be_utf8_) refuse_utf8(text);
      if (converter_) text = converted(text);
      Scan found = scan(text);
      if (!found.plain) refuse_nul(text);
      if (!found.plain && encoding_.empty()) {
        text = detect(text);
        found = scan(text);
        refuse_nul(text);
      }
      if (!converter_ && (!found.plain || !cut_character_.empty())) validate(text);
      line_feeds_ += found.line_feeds;
      returns_ += found.returns;
    }
    if (ended_ && encoding_.empty()) settle("utf-8");
    return text;
  }

  std::string_view detect(std::string_view piece) {
    const std::size_t first =
        std::find_if(piece.begin(), piece.end(), [](char c) { return (c & 0x80) != 0; }) -
        piece.begin();
    if (piece.size() < first + longest_character) {
      joined_ = piece;
      while (joined_.size() < first + longest_character && !bytes_.peek().empty()) {
        joined_ += bytes_.next();
      }
      piece = joined_;
    }
    if (valid_utf8_length(piece.substr(first, longest_character)) > 0) {
      settle("utf-8");
      return piece;
    }
    western_.emplace();
    settle("windows-1252");
    return converted(piece);
  }

  std::string_view converted(std::string_view piece) {
    if (const std::size_t doubt = western_ ? western_->first_doubt(piece) : npos; doubt != npos) {
      throw bad_input(
          "{}: the text is neither UTF-8 nor Windows-1252, so its encoding is another or is mixed. "
          "Save the file as UTF-8, or set the source's `encoding` key, to windows-1250, "
          "windows-1251 or macintosh for example.",
          where(piece, doubt))
          .asking(
              Question{fmt::format("{} is in an old encoding. What was it saved on? Check the "
                                   "names below afterwards.",
                                   where(piece, doubt)),
                       {{"Windows, in Western Europe or the Americas", "encoding: windows-1252"},
                        {"Windows, in Central Europe", "encoding: windows-1250"},
                        {"Windows, in Cyrillic", "encoding: windows-1251"},
                        {"Windows, in Greek", "encoding: windows-1253"},
                        {"Windows, in Turkish", "encoding: windows-1254"},
                        {"A Mac", "encoding: macintosh"}}});
    }
    if (!converter_->convert(piece, converted_)) throw not_in_encoding(converted_, npos);
    return converted_;
  }

  void validate(std::string_view piece) {
    if (!cut_character_.empty()) {
      while (!piece.empty() && continues_character(piece.front())) {
        cut_character_ += piece.front();
        piece.remove_prefix(1);
      }
      if (piece.empty() && !ended_ && cut_character_.size() < longest_character) return;
      if (!is_utf8(cut_character_)) throw not_in_encoding({}, 0);
      cut_character_.clear();
    }
    // The last character may go on in the next piece, so it is checked with that.
    std::size_t whole = piece.size();
    while (whole > 0 && continues_character(piece[whole - 1])) --whole;
    if (whole > 0 && (piece[whole - 1] & 0x80) != 0) --whole;
    if (!simdjson::validate_utf8(piece.data(), whole)) {
      throw not_in_encoding(piece, valid_utf8_length(piece));
    }
    if (!is_utf8(piece.substr(whole))) cut_character_ = piece.substr(whole);
    if (cut_character_.size() >= longest_character) throw not_in_encoding(piece, whole);
  }

  // A code page would garble its names, and so could lose a candidate's marks. Text in a code page
  // hardly ever passes for UTF-8.
  void refuse_utf8(std::string_view piece) {
    const auto first = std::ranges::find_if(piece, [](char c) { return (c & 0x80) != 0; });
    if (first == piece.end()) return;
    may_be_utf8_ = false;
    const std::size_t valid = valid_utf8_length(piece);
    if (piece.begin() + valid <= first || valid + longest_character <= piece.size()) return;
    throw bad_input("{} is in UTF-8, but the source's `encoding` is {}. Remove that key.", name(),
                    quote(encoding_));
  }

  void refuse_nul(std::string_view piece) const {
    if (const std::size_t at = piece.find('\0'); at != npos) {
      throw bad_input(
          "{}: a NUL byte, so this is a binary or damaged file and not text. Export the ballots "
          "again, as CSV or .xlsx for example.",
          where(piece, at));
    }
  }

  Error not_in_encoding(std::string_view piece, std::size_t at) const {
    return bad_input(
        "{}: the text here is not valid {}, so the file is damaged or its encoding is mixed or "
        "mistaken. Save it again as UTF-8, or set the source's `encoding` key.",
        where(piece, at), encoding_);
  }

  std::string where(std::string_view piece, std::size_t at) const {
    const Scan before = scan(piece.substr(0, at));
    return fmt::format("{}, line {}", name(),
                       1 + std::max(line_feeds_ + before.line_feeds, returns_ + before.returns));
  }

  Bytes& bytes_;
  Notes& notes_;
  std::string encoding_;  // empty while all is ASCII and nothing has named it
  std::optional<Converter> converter_;
  std::optional<WesternText> western_;
  std::string first_piece_;
  std::string joined_;
  std::string converted_;
  std::string cut_character_;
  std::int64_t line_feeds_ = 0;
  std::int64_t returns_ = 0;
  bool may_be_utf8_ = false;  // though the spec says otherwise
  bool started_ = false;
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Bytes> decode(Bytes& bytes, const std::optional<std::string>& encoding,
                              Notes& notes) {
  return std::make_unique<Decoder>(bytes, encoding, notes);
}

}  // namespace stablevote::input
