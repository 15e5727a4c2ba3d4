// The JSON and XML readers, on invented documents.
#include "base/limits.hpp"
#include "support/catch.hpp"
#include "support/pieces.hpp"
#include "syntax/json.hpp"
#include "syntax/xml.hpp"

namespace stablevote::syntax {
namespace {

std::string outline(const Node& node) {
  std::string text(node.name);
  if (node.kind == Node::Kind::text || node.kind == Node::Kind::number) text += '=' + node.text();
  if (node.size == 1) return text;
  node.children(
      [&](const Node& child) { text += (&child == &node + 1 ? '(' : ' ') + outline(child); });
  return text + ')';
}

// The records named R, each after its number, and then the rest.
std::string parsed(const std::string& document, std::size_t piece = 1 << 16) {
  test::Pieces bytes(document, piece);
  std::string result;
  const TakeRecord record = [&](const Node& node, std::int64_t place) {
    node.find("once");
    result += std::to_string(place) + ':' + outline(node) + ' ';
  };
  const TakeRoot root = [&](const Node& node) { result += outline(node); };
  if (document.starts_with('<')) {
    read_xml(bytes, XmlEncoding::decoded, "R", record, root);
  } else {
    read_json(bytes, "R", record, root);
  }
  return result;
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
}

TEST_CASE("Markup gives the same records wherever its pieces end") {
  const auto [document, expected] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {R"({"a":"\"R\":[", "R" : [ {"s":"}]\\"} , {"s":"\"{","R":[1,2.0]} ],"z":[{"R":[{}]}]})",
       R"(1:R(s=}]\) 2:R(s="{ R(R=1 R=2)) (a="R":[ R z(z(R(R)))))"},
      {R"({"x\"R":[{"a":1}],"R":[],"n":null,"t":true})", R"((x"R(x"R(a=1)) R t=true))"},
      {R"({"R":[{"k":1},{"k":2},{"k":3,"l":[{"k":4},{"k":5}]},{"m":6},{"k":7}],"z":[{},{"k":8}]})",
       "1:R(k=1) 2:R(k=2) 3:R(k=3 l(l(k=4) l(k=5))) 4:R(m=6) 5:R(k=7) (R z(z z(k=8)))"},
      {R"({"R":[{"k":1},{"k":2},{"k":3},{"k":4}],"z":[{},{"k":5}]})",
       "1:R(k=1) 2:R(k=2) 3:R(k=3) 4:R(k=4) (R z(z z(k=5)))"},
      {R"({"\u0052":[{"\u0061":1}]})", "1:R(a=1) (R(R(a=1)))"},
      {"<p:d xmlns:p='u'><p:R p:id='7'><t> A &amp; <![CDATA[<B>]]><!-- c -->&#233; </t></p:R>"
       "<x><R/></x><R/></p:d>",
       "1:R(id=7 t=A & <B>é) 2:R= d(x(R=))"},
      {"<?xml version='1.0' encoding='utf-16'?><d>é</d>", "d=é"},
  }));
  for (std::size_t piece = 1; piece <= document.size(); ++piece) {
    CHECK(parsed(document, piece) == expected);
  }
}

TEST_CASE("Markup that is cut short anywhere is refused") {
  const std::string whole =
      GENERATE(R"({"a":[1],"R":[{"s":"\\"},{"t":[{}]}],"z":1})", "<d><R><s>x</s></R><R/></d>");
  CHECK_NOTHROW(parsed(whole));
  for (std::size_t size = 1; size < whole.size(); ++size) {
    CHECK_THROWS_AS(parsed(whole.substr(0, size)), Error);
  }
}

TEST_CASE("Faulty markup is refused, with its place") {
  const auto [document, message] = GENERATE(Catch::Generators::table<std::string, std::string>({
      {R"({"R":[{},{"unused":tru}]})", "record 2: this is not valid JSON"},
      {R"({"R":[{"a":[}]]})", "record 1: this is not valid JSON"},
      {R"({"R":[{}{}]})", "after record 1: \"{\" is out of place"},
      {R"({"R":[{"k":1},{"k":2},{"k":3} x,{"k":4}]})", "after record 3: \"x\" is out of place"},
      {R"({"R":[{},]})", "\"]\" is out of place"},
      {R"({"R":[,{}]})", "\",\" is out of place"},
      {R"({"R":[{},null]})", "\"n\" is out of place"},
      {R"({"R":[{}],"R":[{}]})", "\"R\" is given twice"},
      {R"({"R":[{"once":1,"once":2}]})", "record 1: \"once\" is given twice"},
      {R"({"R":[{}]}{"R":[{}]})", "has \"{\" after it"},
      {R"({"R":[{}]}})", "has \"}\" after it"},
      {R"([{"R":[{}]}])", "has \"[\" before it"},
      {R"({"R":[{},{"a":1)", "record 2: the JSON stops before its end"},
      {"<d>\n<R></d>", "line 2: this is not valid XML (mismatched tag)"},
      {"<d/><d/>", "not valid XML"},
      {"<d>&secret;</d>", "undefined entity"},
      {"<!DOCTYPE d [<!ENTITY a 'b'>]><d>&a;</d>", "DOCTYPE"},
      {"<d><R/>", "the XML stops before its end"},
  }));
  CHECK_THROWS_WITH(parsed(document), says(message));
}

TEST_CASE("Markup past a limit is refused as such") {
  const std::string huge(max_record_bytes + (1 << 20), 'x');
  for (const std::string& document :
       {repeated("<a>", max_nesting + 1), "{\"a\":" + repeated("[", max_nesting),
        "{\"R\":[{\"a\":" + repeated("[", max_nesting), "{\"R\":[{\"a\":\"" + huge, "<d>" + huge}) {
    try {
      parsed(document);
      FAIL("read " << document.substr(0, 20));
    } catch (const Error& error) {
      CHECK(error.kind() == Error::Kind::limit);
    }
  }
  CHECK_NOTHROW(parsed(repeated("<a>", max_nesting) + repeated("</a>", max_nesting)));
}

TEST_CASE("An XML document is known by its root") {
  CHECK(xml_root("\n<?xml version='1.0'?><!-- <Cvr> --><c:Report xmlns:c='u'><Cv") == "Report");
  CHECK(xml_root("<!DOCTYPE Cvr [<!ENTITY a 'b'>]>") == "Cvr");
  CHECK(xml_root("Cvr,<Cvr>").empty());
}

}  // namespace
}  // namespace stablevote::syntax
