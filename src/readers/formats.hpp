// The readers. Each reports marks as cast to ballot boxes, and applies no rule. `text` is a stream
// from decode(). Tables have a header of their own.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ballot/box.hpp"
#include "ballot/nominee.hpp"
#include "input/folder.hpp"
#include "input/notes.hpp"
#include "spec/choice.hpp"
#include "spec/source.hpp"

namespace stablevote::readers {

using input::Bytes;
using input::Notes;

// A file in a text format holds one contest, which goes to every box. Each returns its title.
using Boxes = std::span<ballot::BallotBox* const>;
std::string read_preflib(Bytes& text, Boxes boxes, Notes& notes);
std::string read_abif(Bytes& text, Boxes boxes, Notes& notes);
std::string read_cef(Bytes& text, Boxes boxes, Notes& notes);
std::string read_debian(Bytes& text, Boxes boxes, Notes& notes);

// The lines after a BLT file's ballots come in many styles, which `names` is to tell apart.
using BltNames = std::function<ballot::Nominees(const std::vector<std::string>& lines,
                                                std::size_t candidates, char separator)>;
std::string read_blt(Bytes& text, std::optional<spec::BltDialect> dialect, const BltNames& names,
                     Boxes boxes, Notes& notes);

// A voting system's export holds many contests, and its reader asks which go to which box.
struct Choice {
  std::size_t found;  // an index into the contests found
  ballot::BallotBox* box;
};
using Choose =
    std::function<std::vector<Choice>(const std::string& file, const spec::FoundContests& found)>;

// `separator` is a comma, unless a spreadsheet has saved the file again.
void read_raire(Bytes& text, char separator, const Choose& choose, Notes& notes);

// Takes the files of one export in turn.
class Export {
 public:
  virtual ~Export() = default;
  virtual void read(Bytes& text) = 0;

  // Fills the ballot boxes. `name` is that of the whole export.
  virtual void finish(const std::string& name, const Choose& choose, Notes& notes) = 0;
};

std::unique_ptr<Export> nist_export();
std::unique_ptr<Export> hart_export();

struct DominionFiles {
  input::Folder& folder;
  const std::vector<std::string>& manifests;
  const std::vector<std::string>& records;
  const std::optional<std::string>& encoding;
};
void read_dominion(const DominionFiles& files, const Choose& choose, Notes& notes);

}  // namespace stablevote::readers
