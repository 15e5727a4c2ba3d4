#include "syntax/xml.hpp"

#include <expat.h>

#include "base/limits.hpp"
#include "base/number.hpp"
#include "base/text.hpp"

namespace stablevote::syntax {
namespace {

constexpr std::size_t step_bytes = std::size_t{64} << 10;

std::string_view local_name(const char* name) {
  const char* end = name;
  for (; *end != '\0'; ++end) {
    if (*end == ':') name = end + 1;
  }
  return {name, as_size(end - name)};
}

XML_Parser new_parser(XmlEncoding encoding) {
  XML_Parser parser = XML_ParserCreate(encoding == XmlEncoding::decoded ? "UTF-8" : nullptr);
  if (!parser) throw std::bad_alloc();
  return parser;
}

Error too_long(const std::string& where) {
  return past_limit(
      "{}: one text, tag or comment passes the limit of {} MiB. Check that it is the right file.",
      where, max_line_bytes >> 20);
}

class TreeParser : public XmlParser {
 public:
  TreeParser(Bytes& bytes, XmlEncoding encoding, std::string_view records, const TakeRecord& take)
      : XmlParser(bytes, encoding), file_(bytes.name()), records_(records), take_(take) {}

  const Node& root() const { return rest_.root(); }

 private:
  void start(std::string_view name, Attributes attributes) override {
    if (record_.depth() == 0 && rest_.depth() == 1 && name == records_) tree_ = &record_;
    tree_->open(tree_->keep(name));
    for (; *attributes; attributes += 2) {
      if (std::string_view(*attributes).starts_with("xmlns")) continue;
      tree_->add(tree_->keep(local_name(attributes[0]))).value = tree_->keep(attributes[1]);
    }
    childless_ = true;
  }

  void end(std::string_view, std::string_view text) override {
    Node& node = tree_->close();
    if (std::exchange(childless_, false)) {
      node.value = tree_->keep(trim(text));
    } else {
      node.kind = Node::Kind::group;
    }
    if (record_.bytes() > max_record_bytes) throw record_too_long(where());
    if (rest_.bytes() > max_definition_bytes) throw definitions_too_long(where());
    if (tree_ == &record_ && record_.depth() == 0) {
      hand_over(take_, record_.root(), file_, ++place_);
      record_.clear();
      tree_ = &rest_;
    }
  }

  std::string file_;
  std::string_view records_;
  const TakeRecord& take_;
  Tree rest_;
  Tree record_;
  Tree* tree_ = &rest_;
  bool childless_ = false;
  std::int64_t place_ = 0;
};

}  // namespace

// An exception must not pass through expat, which is C.
template <typename Step>
void XmlParser::guarded(void* self, Step step) {
  XmlParser& parser = *static_cast<XmlParser*>(self);
  if (parser.error_) return;
  parser.quiet_bytes_ = 0;
  try {
    step(parser);
  } catch (...) {
    parser.error_ = std::current_exception();
    XML_StopParser(parser.parser_.get(), XML_FALSE);
  }
}

XmlParser::XmlParser(Bytes& bytes, XmlEncoding encoding)
    : bytes_(bytes), parser_(new_parser(encoding), XML_ParserFree) {
  XML_SetUserData(parser_.get(), this);
  XML_SetStartElementHandler(parser_.get(), [](void* data, const char* name, const char** list) {
    guarded(data, [&](XmlParser& self) {
      if (++self.depth_ > max_nesting) throw nested_too_deep(self.where());
      self.start(local_name(name), list);
      self.text_.clear();
    });
  });
  XML_SetEndElementHandler(parser_.get(), [](void* data, const char* name) {
    guarded(data, [&](XmlParser& self) {
      --self.depth_;
      self.end(local_name(name), self.text_);
      self.text_.clear();
    });
  });
  XML_SetCharacterDataHandler(parser_.get(), [](void* data, const char* text, int size) {
    guarded(data, [&](XmlParser& self) {
      self.text_.append(text, size);
      if (self.text_.size() > max_line_bytes) throw too_long(self.where());
    });
  });
  XML_SetStartDoctypeDeclHandler(
      parser_.get(), [](void* data, const char*, const char*, const char*, int) {
        guarded(data, [](XmlParser& self) {
          throw damaged(self.where(),
                        "a DOCTYPE is never read, since it can change what the file says");
        });
      });
}

bool XmlParser::advance() {
  if (ended_) return false;
  if (unparsed_.empty()) unparsed_ = bytes_.next();
  // expat starts again on an unfinished tag, so longer steps keep a huge one from taking long.
  const std::string_view step = unparsed_.substr(0, std::max(step_bytes, quiet_bytes_));
  unparsed_.remove_prefix(step.size());
  ended_ = step.empty();
  quiet_bytes_ += step.size();
  const auto status = XML_Parse(parser_.get(), step.data(), static_cast<int>(step.size()), ended_);
  if (error_) std::rethrow_exception(error_);
  if (status != XML_STATUS_OK) {
    if (ended_ && depth_ > 0) {
      throw damaged(where(), "the XML stops before its end, so the file may be cut short");
    }
    throw damaged(where(), fmt::format("this is not valid XML ({})",
                                       XML_ErrorString(XML_GetErrorCode(parser_.get()))));
  }
  if (quiet_bytes_ > max_line_bytes) throw too_long(where());
  return true;
}

std::string XmlParser::where() const {
#if XML_MAJOR_VERSION * 100 + XML_MINOR_VERSION >= 209
  const auto line = XML_GetCurrentLineNumber64(parser_.get());
#else
  const auto line = XML_GetCurrentLineNumber(parser_.get());
#endif
  return fmt::format("{}, line {}", bytes_.name(), line);
}

void read_xml(Bytes& bytes, XmlEncoding encoding, std::string_view records,
              const TakeRecord& take_record, const TakeRoot& take_root) {
  TreeParser parser(bytes, encoding, records, take_record);
  while (parser.advance()) {
  }
  hand_over(take_root, parser.root(), bytes.name());
}

void read_xml(Bytes& bytes, XmlEncoding encoding, const TakeRoot& take_root) {
  read_xml(bytes, encoding, {}, {}, take_root);
}

std::string xml_root(std::string_view start) {
  start = trim(start.substr(0, step_bytes));
  if (!start.starts_with('<')) return {};
  struct Search {
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser;
    std::string root;

    void found(const char* name) {
      if (root.empty()) root = local_name(name);
      XML_StopParser(parser.get(), XML_FALSE);
    }
  } search{{new_parser(XmlEncoding::decoded), XML_ParserFree}};
  XML_Parser parser = search.parser.get();
  XML_SetUserData(parser, &search);
  XML_SetStartElementHandler(parser, [](void* data, const char* name, const char**) {
    static_cast<Search*>(data)->found(name);
  });
  XML_SetStartDoctypeDeclHandler(parser, [](void* data, const char* name, const char*, const char*,
                                            int) { static_cast<Search*>(data)->found(name); });
  XML_Parse(parser, start.data(), static_cast<int>(start.size()), XML_FALSE);
  return search.root;
}

}  // namespace stablevote::syntax
