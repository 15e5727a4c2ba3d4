spec_version: 1
election: {name: Test, date: 2026-03-09, eligible_voters: 41, quorum: 50%}
contests:
  - id: chair
    title: "Ward #3"
    seats: 2
    method: smith-stable
    walk: full
    candidates: [Ines, {name: Omar, aliases: [O. Mott]}, {name: Tova, withdrawn: true}]
    write_in_labels: [UWI]
    rules: {unranked: abstain, overvote: skip}
    tiebreak: {method: order, order: [o. mott, Ines]}
    sources:
      - {path: a.csv, separator: tab, columns: [1, x], best_rank: highest, ballots: 3}
  - {id: b, tiebreak: {seed: '007', seed_source: dice}, sources: [b.blt]}
signers:
  - {name: Ada, role: Teller, fingerprint: abababababababababababababababababababababababababababababababab}
