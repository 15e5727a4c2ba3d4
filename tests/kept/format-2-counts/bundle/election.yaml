# An invented election, with a contest for each way in which layout 2 tells a count.
spec_version: 1
election:
  name: Kept counts
  roll: {path: members.xlsx, sheet: Form1}
contests:
  - {id: ladder, rules: {unranked: last}, sources: [{path: ladder.abif, voter_column: none}]}
  - {id: foot, rules: {unranked: last}, sources: [{path: foot.abif, voter_column: none}]}
  - {id: weakest, rules: {unranked: last}, sources: [{path: weakest.abif, voter_column: none}]}
  - {id: cycle, rules: {unranked: last}, sources: [{path: cycle.abif, voter_column: none}]}
  - {id: tie, rules: {unranked: last}, sources: [{path: tie.abif, voter_column: none}]}
  - id: motion
    candidates: [{name: Amend the statutes, majority: "3:1"}, Review them, None of the above]
    default_option: {name: None of the above, rule: must-beat, quorum: 4}
    sources: [{path: motion.csv.gz, voter_column: Voter}]
signers:
  - {name: Kim Aldous, role: Returning officer, fingerprint: "1d78a67f00bbbed20497f6a577706c3f304b953a3f9063d60f38c5e2f9d72021"}
  - {name: Lee Baptiste, role: Teller, fingerprint: "26db771185b2eb63d375e0b1fb371bd8a00e83c9cb78741058700bae8281f77c"}
