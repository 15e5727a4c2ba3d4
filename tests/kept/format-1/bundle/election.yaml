# An invented election, which uses much of the record.
spec_version: 1
election: {name: Kept election, organization: An invented society, eligible_voters: 200, quorum: 4}
contests:
  - {id: five, method: smith-stable, walk: full, sources: [five.abif]}
  - id: shares
    seats: 2
    candidates: [Inés Vale, Omar Mott, Tova Lind, {name: Yuri Sand, withdrawn: true}]
    rules: {unranked: abstain}
    tiebreak: {seed_source: Dice at the meeting, seed: "3 1 4 1 5"}
    sources: [{path: shares.csv, ballots: 4}]
  - {id: panel, tiebreak: {seed: "27182"}, sources: [panel.abif]}
signers:
  - {name: Kim Aldous, role: Returning officer, fingerprint: "ad0a42a60d7bbd49bc675bfe261b0172296161740e5bc7c6085bc8b09488165e"}
  - {name: Lee Baptiste, role: Teller, fingerprint: "5495f86bc5baba1c47e0c0e0f3a7bd6a5d9a3a690e609782d7007e824e67a315"}
