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
  - {id: setback, rules: {unranked: last}, sources: [{path: setback.abif, voter_column: none}]}
  - {id: more, rules: {unranked: last}, sources: [{path: more.abif, voter_column: none}]}
  - {id: against, rules: {unranked: last}, sources: [{path: against.abif, voter_column: none}]}
  - {id: chain, rules: {unranked: last}, sources: [{path: chain.abif, voter_column: none}]}
  - {id: cancel, rules: {unranked: last}, sources: [{path: cancel.abif, voter_column: none}]}
  - {id: long, rules: {unranked: last}, sources: [{path: long.abif, voter_column: none}]}
  - id: motion
    candidates: [{name: Amend the statutes, majority: "3:1"}, Review them, None of the above]
    default_option: {name: None of the above, rule: must-beat, quorum: 4}
    sources: [{path: motion.csv.gz, voter_column: Voter}]
signers:
  - {name: Kim Aldous, role: Returning officer, fingerprint: "6d4cfc8e05a4aeef990feeffe40b19812c9dbf525ac132f9a8bd947e70e4d98e"}
  - {name: Lee Baptiste, role: Teller, fingerprint: "96fb94cae86b85337241882939493861a5cdeec92f0628eb5188447ddc0411ca"}
