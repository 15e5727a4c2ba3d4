// Finds a workbook's parts by following its relationships, since their names are not fixed.
#include "syntax/xlsx.hpp"

#include <filesystem>
#include <set>

#include "base/number.hpp"
#include "base/text.hpp"
#include "syntax/xml.hpp"

namespace stablevote::syntax {
namespace {

namespace fs = std::filesystem;

struct Relation {
  std::string id;
  std::string type;  // the last word of its address, which strict and transitional files share
  std::string part;
};

// A zip of parts, whose names ignore case.
class Package {
 public:
  explicit Package(Zip zip) : zip_(std::move(zip)) {
    for (const auto& [file, index] : zip_.files()) {
      if (!parts_.emplace(key(file), file).second) {
        throw damaged(name(), fmt::format("it has two parts named {}", quote(file)));
      }
    }
  }

  const std::string& name() const { return zip_.name(); }
  bool has(const std::string& part) const { return parts_.contains(key(part)); }

  std::unique_ptr<Bytes> open(const std::string& part) const {
    if (!has(part)) throw damaged(name(), fmt::format("its part {} is missing", quote(part)));
    return zip_.open(parts_.at(key(part)));
  }

  // Those of the package itself, if `part` is empty.
  std::vector<Relation> relations(const fs::path& part) const {
    const std::string list = part.parent_path() / "_rels" / (part.filename().string() + ".rels");
    std::vector<Relation> found;
    if (!has(list)) return found;
    read_xml(*open(list), XmlEncoding::declared, [&](const Node& root) {
      root.each("Relationship", [&](const Node& relation) {
        const std::string type = relation.text_of("Type");
        const fs::path target = part.parent_path() / relation.text_of("Target");
        found.push_back({relation.text_of("Id"), type.substr(type.rfind('/') + 1),
                         target.relative_path().lexically_normal()});
      });
    });
    return found;
  }

 private:
  static std::string key(const std::string& part) { return fold(printable(part)); }

  Zip zip_;
  std::map<std::string, std::string> parts_;
};

using Corners = std::set<std::pair<std::int64_t, std::size_t>>;  // row, then column

bool holds_picture(const Node& node) {
  bool found = node.name == "pic";
  node.children([&](const Node& child) { found = found || holds_picture(child); });
  return found;
}

// A picture belongs to the cell that holds its top left corner.
void add_pictures(const Node& node, Corners& cells) {
  const Node* corner = node.name.ends_with("CellAnchor") ? node.find("from") : nullptr;
  if (!corner) return node.children([&](const Node& child) { add_pictures(child, cells); });
  if (holds_picture(node)) {
    cells.emplace(checked_add(corner->need("row").whole(), 1), corner->need("col").whole());
  }
}

std::vector<Rows::Picture> pictures_on(const Package& package, const std::string& sheet) {
  Corners cells;
  for (const Relation& relation : package.relations(sheet)) {
    if (relation.type != "drawing" || !package.has(relation.part)) continue;
    read_xml(
        *package.open(relation.part), XmlEncoding::declared, "twoCellAnchor",
        [&](const Node& anchor, std::int64_t) { add_pictures(anchor, cells); },
        [&](const Node& root) { add_pictures(root, cells); });
  }
  std::vector<Rows::Picture> pictures;
  for (const auto& [place, column] : cells) pictures.push_back({place, column});
  return pictures;
}

class Xlsx : public Workbook {
 public:
  explicit Xlsx(Zip zip) : package_(std::make_shared<Package>(std::move(zip))) {
    std::string main = "xl/workbook.xml";
    for (const Relation& relation : package_->relations("")) {
      if (relation.type == "officeDocument") main = relation.part;
    }
    if (!package_->has(main) || main.ends_with(".bin")) throw not_a_workbook();
    const std::vector<Relation> relations = package_->relations(main);
    read_xml(*package_->open(main), XmlEncoding::declared,
             [&](const Node& root) { list_sheets(root, relations); });
    for (const Relation& relation : relations) {
      // Some programs name this part even when they write none.
      if (relation.type != "sharedStrings" || !package_->has(relation.part)) continue;
      strings_->read(*package_->open(relation.part));
      break;
    }
  }

  const std::string& name() const override { return package_->name(); }
  const std::vector<Sheet>& sheets() const override { return sheets_; }

  std::unique_ptr<Rows> open(std::size_t sheet) override {
    const std::string& part = sheet_parts_.at(sheet);
    return sheet_rows({name(), sheets_[sheet].name, package_->open(part), strings_, uncalculated_,
                       [package = package_, part] { return pictures_on(*package, part); }});
  }

 private:
  Error not_a_workbook() const {
    return bad_input(
        "{} is a zip or an Office document, but not an xlsx workbook. Open it and save the "
        "ballots as .xlsx or CSV.",
        name());
  }

  void list_sheets(const Node& root, const std::vector<Relation>& relations) {
    if (root.name != "workbook") throw not_a_workbook();
    if (const Node* calculation = root.find("calcPr")) {
      uncalculated_ = calculation->flag_of("fullCalcOnLoad");
    }
    std::map<std::string, const Relation*> by_id;
    for (const Relation& relation : relations) by_id.emplace(relation.id, &relation);
    root.need("sheets").each("sheet", [&](const Node& sheet) {
      std::string title;
      append_unescaped(sheet.text_of("name"), title);
      const auto relation = by_id.find(sheet.text_of("id"));
      if (relation == by_id.end()) throw Fault("the sheet " + quote(title) + " is missing");
      if (relation->second->type != "worksheet") return;  // a chart, say
      const std::string state = sheet.text_of("state");
      sheets_.push_back({title, state == "hidden" || state == "veryHidden"});
      sheet_parts_.push_back(relation->second->part);
    });
    if (sheets_.empty()) throw Fault("it has no sheet of cells");
  }

  std::shared_ptr<const Package> package_;
  std::shared_ptr<SharedStrings> strings_ = std::make_shared<SharedStrings>();
  std::vector<Sheet> sheets_;
  std::vector<std::string> sheet_parts_;
  bool uncalculated_ = false;
};

}  // namespace

// Programs that zip an export may add a list of content types, so that alone is no sign.
bool is_office_file(const Zip& zip) {
  return zip.files().contains("xl/workbook.xml") ||
         (zip.files().contains("_rels/.rels") && zip.files().contains("[Content_Types].xml"));
}

std::unique_ptr<Workbook> open_xlsx(Zip zip) { return std::make_unique<Xlsx>(std::move(zip)); }

}  // namespace stablevote::syntax
