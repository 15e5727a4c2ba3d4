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
  - {name: Kim Aldous, role: Returning officer, fingerprint: "56556fbece806cd7bea682ae366a800a4596ab0672e5bcfca0ca2c7b52aef9c4"}
  - {name: Lee Baptiste, role: Teller, fingerprint: "1decd46fc4a02dd1795b1a15cecb8251e35933b464885d334d20a06be9d05c14"}
