// How to check the report: first for anyone, and in the appendix for an auditor.
#include "report/layout2/layout2.hpp"
#include "report/shell.hpp"

namespace stablevote::report::layout2 {
namespace {

void add_verify(Section& section, const record::Record& record) {
  section.text(
      "DIR stands for the bundle's folder or zip, and FINGERPRINT for the fingerprint that a "
      "signer gave you. This checks the files, the signatures, the log, every step of the count "
      "against the head-to-head table, any tiebreak, and this report:");
  section.add(command({"stablevote verify DIR --trust FINGERPRINT"}));
  section.text(
      "The bundle claims these keys. A forger could replace them, so they prove nothing by "
      "themselves.");
  Facts keys{
      {{"Signed by the key", record.provenance.signer.empty() ? "None, when the count was made."
                                                              : code(record.provenance.signer)}}};
  for (const spec::Signer& signer : record.signers) {
    keys.facts.push_back({say("Key of {}", name(signer.name)), code(signer.fingerprint)});
  }
  section.add(keys);
  section.text(
      say("If a rules fingerprint was published before the vote, add {} and that fingerprint, to "
          "show that the rules have not changed since.",
          code("--rules")));
  section.add(Facts{{{"Rules fingerprint", code(record.rules_fingerprint)}}});
}

void add_result_fingerprints(Section& section, const record::Record& record) {
  section.text(
      "The outcome fingerprint on the certificate covers the method, the names, the head-to-head "
      "table, the seats, the number of ballots and who is elected. The same ballots give the same "
      "one in any format or order, so two recounters can compare it aloud. A result fingerprint "
      "leaves out the seats, the number of ballots and how any tie was settled:");
  Facts facts;
  for (const record::CountedContest& contest : record.contests) {
    facts.facts.push_back({say("Result of {}", name(contest.spec.id)), code(contest.fingerprint)});
  }
  section.add(facts);
}

}  // namespace

Section checking(const record::Record& record) {
  Section section{.id = "checking", .heading = "How to check this"};
  const Prose officer = record.election.contact.empty() ? Prose("the returning officer")
                                                        : name(record.election.contact);
  section.add(
      List{{{say("{} Open stablevote's checking page, {}, in a web browser. Give it the “bundle”: "
                 "the folder or zip that this report came in. It says whether anything was "
                 "altered, and whether the result follows from the head-to-head figures. Then type "
                 "in the signer's “fingerprint”, the code that identifies their digital signature.",
                 strong("On Windows, a Mac or a phone."), code("stablevote.html"))},
            {say("{} A forger could replace both. Get the page yourself from where stablevote is "
                 "published, and the fingerprint from the signer in person or from a notice "
                 "published before the vote.",
                 strong("Do not take that page, or the signer's fingerprint, from the bundle."))},
            {say("{} Ask {} for the bundle and the ballot files, and give the page those too. A "
                 "recount of the same ballots shows the same outcome fingerprint as the "
                 "certificate. By hand, count the ballots that rank one candidate above another, "
                 "and compare the head-to-head table.",
                 strong("To check the figures themselves, recount."), officer)}},
           true});
  if (has_receipts(record)) {
    section.text(
        say("{} Give the page the secret code that you wrote on your ballot. It shows how that "
            "ballot was counted.",
            strong("To find your own vote.")));
  }
  section.text(
      say("No such check shows that the ballots are genuine, or that none is missing. The appendix "
          "has {}, and every step of the count.",
          link("commands", "the commands for Linux")));
  return section;
}

Section checking_in_full(const record::Record& record) {
  Section section{.id = "commands", .heading = "Checking from a terminal"};
  section.add(Subheading{"With stablevote"});
  add_verify(section, record);
  add_recount_commands(section, record);
  add_result_fingerprints(section, record);
  section.text("This prints any one step of the count in full:");
  section.add(command({"stablevote explain DIR --contest ID --step N"}));
  add_other_commands(section);
  add_what_is_proved(section);
  return section;
}

}  // namespace stablevote::report::layout2
