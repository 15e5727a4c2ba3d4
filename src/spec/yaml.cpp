#include "spec/yaml.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <sstream>

#include "base/error.hpp"
#include "base/text.hpp"

namespace stablevote::spec {
namespace {

constexpr std::size_t max_depth = 32;

// UTF-8 with LF line ends, so that yaml-cpp's offsets are offsets into it.
std::string plain_text(const std::string& file, std::string_view bytes) {
  std::string text;
  char previous = 0;
  for (const char c : from_editor(file, bytes)) {
    if (c != '\n' || previous != '\r') text += c == '\r' ? '\n' : c;
    previous = c;
  }
  const std::size_t good = std::min(valid_utf8_length(text), text.find('\0'));
  if (good < text.size()) {
    const std::string_view before = std::string_view(text).substr(0, good);
    const std::size_t start = before.rfind('\n') + 1;
    throw bad_input(
        "{}, line {}: {} is not in the UTF-8 encoding. Save the spec again, choosing UTF-8.", file,
        std::count(before.begin(), before.end(), '\n') + 1,
        quote(trim(text.substr(start, text.find('\n', start) - start))));
  }
  return text;
}

std::string_view likely_cure(std::string_view text) {
  if (text.find("\n\t") != npos) return "Indent with spaces, not tabs.";
  if (text.find("\u00A0") != npos) {
    return "The file holds no-break spaces, as pasted text often does. Type ordinary ones.";
  }
  return "Check the indentation here and just above, and put text that holds : # [ ] { } or a "
         "comma in double quotes.";
}

// Whether a quotation runs on into a line such as "  quorum: 100". A later apostrophe may close it.
bool holds_a_key(std::string_view quotation) {
  const auto lines = split(quotation, "\n");
  return std::any_of(lines.begin() + 1, lines.end(), [](std::string_view line) {
    if (line.starts_with("- ")) return true;
    const std::size_t end = line.find_first_not_of("abcdefghijklmnopqrstuvwxyz_256");
    return end != 0 && end != npos && (line.substr(end) == ":" || line.substr(end, 2) == ": ");
  });
}

// Building the tree from events, rather than through YAML::Node, leaves an alias nothing to expand.
class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(const std::string& file, std::string_view text, Quotes quotes)
      : file_(file), text_(text), quotes_(quotes) {}

  Node take() { return std::move(root_); }

  void OnDocumentStart(const YAML::Mark&) override { ++documents_; }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t) override {
    if (documents_ == 1) add(at(mark, Node::Kind::empty));
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t) override {
    throw fault(mark, "a YAML alias (*name) is not allowed. Write the value out in full.");
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    if (anchor != YAML::NullAnchor || (tag != "?" && tag != "!")) {
      throw fault(mark, "& and ! have a meaning in YAML. Put the text in double quotes.");
    }
    check_whole(mark, value);
    Node node = at(mark, Node::Kind::text);
    node.text = value;
    add(std::move(node));
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t,
                       YAML::EmitterStyle::value) override {
    open(mark, Node::Kind::list);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t,
                  YAML::EmitterStyle::value) override {
    open(mark, Node::Kind::map);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

  Error fault(const YAML::Mark& mark, std::string_view problem) const {
    return bad_input("{}: {}", place_of(file_, {.line = mark.line + 1, .column = mark.column + 1}),
                     problem);
  }

  std::string_view line_at(const YAML::Mark& mark) const {
    std::string_view rest = text_;
    for (int line = 0; line < mark.line; ++line) rest.remove_prefix(rest.find('\n') + 1);
    return rest.substr(0, rest.find('\n'));
  }

 private:
  Node at(const YAML::Mark& mark, Node::Kind kind) const {
    if (documents_ > 1) throw fault(mark, "a second document starts here. Remove the \"---\".");
    return {.kind = kind, .line = mark.line + 1, .column = mark.column + 1};
  }

  // Two ways in which YAML loses part of a value in silence.
  void check_whole(const YAML::Mark& mark, const std::string& value) const {
    const std::string_view rest = text_.substr(std::min<std::size_t>(mark.pos, text_.size()));
    if (rest.starts_with('"') || rest.starts_with('\'')) {
      std::size_t end = 1;
      const std::string_view escape = rest[0] == '"' ? "\\" : "''";
      for (; end < rest.size(); ++end) {
        if (rest.substr(end).starts_with(escape)) {
          ++end;
        } else if (rest[end] == rest[0]) {
          break;
        }
      }
      if (quotes_ == Quotes::checked && (end >= rest.size() || holds_a_key(rest.substr(0, end)))) {
        throw fault(mark,
                    "this quotation mark is never closed, or only after other keys. Close it.");
      }
    } else if (rest.starts_with(value + " #") && rest.size() > value.size() + 2 &&
               std::isdigit(static_cast<unsigned char>(rest[value.size() + 2]))) {
      throw fault(mark, fmt::format("YAML would cut {} short at the #. Put the text in double "
                                    "quotes, or put a space after the # of a comment.",
                                    quote(rest.substr(0, rest.find('\n')))));
    }
  }

  void open(const YAML::Mark& mark, Node::Kind kind) {
    if (open_.size() == max_depth) {
      throw past_limit("{}, line {}: lists are nested deeper than the limit of {}.", file_,
                       mark.line + 1, max_depth);
    }
    open_.push_back(at(mark, kind));
  }

  void close() {
    Node node = std::move(open_.back());
    open_.pop_back();
    add(std::move(node));
  }

  void add(Node node) {
    if (open_.empty()) {
      root_ = std::move(node);
      return;
    }
    // Some malformed text makes yaml-cpp 0.7 report empty values without end.
    if (++nodes_ > 2 * text_.size() + 2) throw bad_input("{} is not valid YAML.", file_);
    open_.back().items.push_back(std::move(node));
  }

  const std::string& file_;
  std::string_view text_;
  Quotes quotes_;
  int documents_ = 0;
  std::size_t nodes_ = 0;
  std::vector<Node> open_;
  Node root_;
};

}  // namespace

std::string place_of(const std::string& file, const Node& node) {
  return fmt::format("{}, line {}, column {}", file, node.line, node.column);
}

Node parse_yaml(const std::string& file, std::string_view bytes, Quotes quotes) {
  const std::string text = plain_text(file, bytes);
  std::istringstream stream(text);
  TreeBuilder builder(file, text, quotes);
  try {
    YAML::Parser parser(stream);
    // Not a loop: on a lone comma, yaml-cpp 0.7 finds documents without end.
    if (parser.HandleNextDocument(builder)) parser.HandleNextDocument(builder);
  } catch (const YAML::Exception& error) {
    throw builder.fault(error.mark, fmt::format("{} is not valid YAML ({}). {}",
                                                quote(trim(builder.line_at(error.mark))),
                                                printable(error.msg), likely_cure(text)));
  }
  return builder.take();
}

std::string yaml_scalar(std::string_view text) {
  const auto letter = [](char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; };
  const auto harmless = [&](char c) {
    return letter(c) || (c >= '0' && c <= '9') || c == ' ' || c == '.' || c == '-' || c == '_' ||
           c == '/';
  };
  const std::vector<std::string> keywords = {"null", "true", "false", "yes", "no",
                                             "on",   "off",  "y",     "n"};
  if (!text.empty() && letter(text.front()) && text.back() != ' ' &&
      std::all_of(text.begin(), text.end(), harmless) &&
      std::find(keywords.begin(), keywords.end(), fold(text)) == keywords.end()) {
    return std::string(text);
  }
  std::string escaped;
  for (const char c : text) {
    if (c == '"' || c == '\\') escaped += '\\';
    escaped += c;
  }
  return '"' + printable(escaped) + '"';  // whose escapes are YAML's too
}

}  // namespace stablevote::spec
