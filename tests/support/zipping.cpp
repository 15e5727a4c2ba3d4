#include "support/zipping.hpp"

#include <sys/stat.h>
#include <zip.h>

#include <stdexcept>

#include "base/file.hpp"
#include "support/files.hpp"

namespace stablevote::test {

std::string zipped(const Files& files, Packing packing) {
  const Scratch scratch;
  const auto path = scratch.path() / "made.zip";
  zip_t* zip = zip_open(path.c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, content] : files) {
    zip_source_t* source = zip_source_buffer(zip, content.data(), content.size(), 0);
    const auto index = zip_file_add(zip, name.c_str(), source, 0);
    zip_set_file_compression(zip, index, packing == Packing::stored ? ZIP_CM_STORE : ZIP_CM_DEFLATE,
                             0);
    if (packing == Packing::locked) zip_file_set_encryption(zip, index, ZIP_EM_AES_128, "secret");
    if (packing == Packing::as_links) {
      zip_file_set_external_attributes(zip, index, 0, ZIP_OPSYS_UNIX, zip_uint32_t{S_IFLNK} << 16);
    }
  }
  if (zip_close(zip) != 0) throw std::runtime_error(zip_strerror(zip));
  return read_file(path, UINT32_MAX);
}

std::string relation(const std::string& id, const std::string& type, const std::string& target) {
  return "<Relationship Id='" + id +
         "' Type='http://purl.oclc.org/ooxml/officeDocument/relationships/" + type + "' Target='" +
         target + "'/>";
}

Files parts(const std::string& rows, const std::string& strings) {
  return {
      {"[Content_Types].xml", "<Types/>"},
      {"_rels/.rels",
       "<Relationships>" + relation("1", "officeDocument", "/xl/book.xml") + "</Relationships>"},
      {"xl/book.xml",
       "<workbook xmlns:r='r'><sheets><sheet name='Votes' sheetId='9' "
       "r:id='a'/></sheets></workbook>"},
      {"xl/_rels/book.xml.rels", "<Relationships>" + relation("a", "worksheet", "sheets/One.xml") +
                                     relation("b", "sharedStrings", "../xl/strings.xml") +
                                     relation("c", "chartsheet", "chart.xml") + "</Relationships>"},
      {"xl/sheets/one.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"},
      {"xl/strings.xml", "<sst>" + strings + "</sst>"},
  };
}

std::string replaced(std::string text, const std::string& part, const std::string& with) {
  std::size_t at = text.find(part);
  if (at == std::string::npos) throw std::logic_error("the fixture has no " + part);
  for (; at != std::string::npos; at = text.find(part, at + with.size())) {
    text.replace(at, part.size(), with);
  }
  return text;
}

}  // namespace stablevote::test
