// XML of any length, parsed by expat. A DOCTYPE is refused, and with it all entities of its own.
#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <string>
#include <string_view>

#include "input/bytes.hpp"
#include "syntax/tree.hpp"

struct XML_ParserStruct;

namespace stablevote::syntax {

using input::Bytes;

// Text from decode() is UTF-8, whatever it declares. A part of a workbook is as it declares.
enum class XmlEncoding { decoded, declared };

// Tells a subclass what it meets. Names are given without their namespace prefix.
class XmlParser {
 public:
  XmlParser(Bytes& bytes, XmlEncoding encoding);
  virtual ~XmlParser() = default;
  XmlParser(const XmlParser&) = delete;
  XmlParser& operator=(const XmlParser&) = delete;

  // Parses a little more. False once the document has ended.
  bool advance();

 protected:
  // Names and values in turn, ending in null, just as the file spells them.
  using Attributes = const char**;

  virtual void start(std::string_view name, Attributes attributes) = 0;

  // `text` is what came after the last tag: all of the element's text, if it has no children.
  virtual void end(std::string_view name, std::string_view text) = 0;

  // In start(): what came between the last tag and this one.
  std::string_view text_before() const { return text_; }

  std::string where() const;  // "report.xml, line 12"

 private:
  template <typename Step>
  static void guarded(void* self, Step step);

  Bytes& bytes_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  std::string_view unparsed_;
  std::string text_;
  std::size_t depth_ = 0;
  std::size_t quiet_bytes_ = 0;  // given to expat since it last had anything to tell
  bool ended_ = false;
  std::exception_ptr error_;
};

// Each child of the root that is named `records` goes to `take_record` and is then forgotten.
// Last, all the rest goes to `take_root`.
void read_xml(Bytes& bytes, XmlEncoding encoding, std::string_view records,
              const TakeRecord& take_record, const TakeRoot& take_root);

// A small document, whole.
void read_xml(Bytes& bytes, XmlEncoding encoding, const TakeRoot& take_root);

// The name of the root of the document that starts so, or nothing if this is not XML.
std::string xml_root(std::string_view start);

}  // namespace stablevote::syntax
