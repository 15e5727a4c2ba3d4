// The candidates as a text file lists them.
#pragma once

#include <string>
#include <vector>

namespace stablevote::ballot {

struct Nominee {
  std::string name;
  std::string id;           // the file's number for them
  std::string longer_name;  // with the party, say: used if the spec knows it
  bool withdrawn = false;
  bool write_in = false;  // stands for names that the file does not give
};

struct Nominees {
  std::vector<Nominee> list;
  std::string title;
};

}  // namespace stablevote::ballot
