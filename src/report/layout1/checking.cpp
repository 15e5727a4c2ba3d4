// How to check the report, and what a check proves.
#include "report/layout1/layout1.hpp"
#include "report/shell.hpp"

namespace stablevote::report::layout1 {
namespace {

void add_keys(Section& section, const record::Record& record) {
  section.text(say(
      "This report is one file of a folder called the bundle, DIR below. FINGERPRINT stands for "
      "the fingerprint of a signer's key. {}: a forger could replace the keys, and those printed "
      "here, along with everything else.",
      strong("Get it from the signer, not from the bundle")));
  Facts keys;
  keys.facts.push_back({"Signed by the key", record.provenance.signer.empty()
                                                 ? "None, when the count was made."
                                                 : code(record.provenance.signer)});
  for (const spec::Signer& signer : record.signers) {
    keys.facts.push_back({say("Key of {}", name(signer.name)), code(signer.fingerprint)});
  }
  keys.facts.push_back({"Rules fingerprint", code(record.rules_fingerprint)});
  section.add(keys);
}

void add_own_commands(Section& section, const record::Record& record) {
  section.add(Subheading{"With stablevote"});
  section.text(
      "This checks the files, the signatures, the log, every step of the count against the "
      "head-to-head table, any tiebreak, and this report:");
  section.add(command({"stablevote verify DIR --trust FINGERPRINT"}));
  section.text(
      say("If a rules fingerprint was published before the vote, add {} and that fingerprint, "
          "to show that the rules have not changed since.",
          code("--rules")));
  add_recount_commands(section, record);
  section.text(
      "The result fingerprint on the certificate covers the method, the names, the head-to-head "
      "table and the winners. The same ballots give the same fingerprint in any format or order, "
      "so two recounters can compare it aloud.");
  section.text("This prints any one step of the count in full:");
  section.add(command({"stablevote explain DIR --contest ID --step N"}));
}

}  // namespace

Section checking(const record::Record& record) {
  Section section{.id = "checking", .heading = "How to check this"};
  add_keys(section, record);
  add_own_commands(section, record);
  add_other_commands(section);
  add_what_is_proved(section);
  return section;
}

}  // namespace stablevote::report::layout1
