/// Enclosures against closed forms, and the theorems of the manual, proved again.
module TheoremTests

open System
open System.Globalization
open System.IO
open System.Text.RegularExpressions
open Bernoulli
open Expecto

let private expectProved (proof: Proof) =
    Expect.isTrue proof.IsProved proof.Message

let private expectInside (what: string) (outer: Enclosure) (inner: Enclosure) =
    Expect.isTrue (outer.Lower <= inner.Lower && inner.Upper <= outer.Upper) $"{what}: {inner} is not in {outer}"

let private read (text: string) =
    Double.Parse(text, CultureInfo.InvariantCulture)

/// The size is a on the wall. Otherwise it counts the sides of a regular polygon, and is 0 for the disc.
let private proofOf (problem: string) (size: float) (flux: string) : Proof =
    let region () =
        if size = 0.0 then Region.Disc 1.0 else Region.RegularPolygon(int size, 1.0)

    match problem with
    | "wall" -> Prover.Prove(Problem.Create size, ProofSettings.Default.WithTolerance 1e-11)
    | "constant" -> Prover.ProveConstant(region ())
    | "interior" -> Prover.Prove(RingProblem.Interior(region ()).WithFlux(read flux))
    | _ -> Prover.Prove(RingProblem.Exterior(region ()).WithFlux(read flux))

[<Tests>]
let closedForms =
    testList
        "proofs hold the closed forms"
        [ for (problem, size, flux), rows in
              File.ReadAllLines(data "closed-forms.csv")
              |> Array.tail
              |> Array.map _.Split(',')
              |> Array.groupBy (fun row -> row[0], read row[1], row[2]) do
              (if problem = "wall" || size = 0.0 then test else slowTest) $"{problem} {size} {flux}" {
                  let proof = proofOf problem size flux
                  expectProved proof

                  for row in rows do
                      let enclosure = proof.Enclosures[row[3]]
                      expectInside row[3] enclosure (Enclosure.Parse row[4])
                      expectBelow 1e-7 "the width" ((enclosure.Upper - enclosure.Lower) / abs (read row[4]))
              }

          test "on the wall with another flux and centre" {
              let proof = Prover.Prove(Problem.Create(0.125).WithFlux(4.0).WithCentre -3.0)
              let unit = Prover.Prove(Problem.Create 0.5)

              for own, scaled in
                  [ proof.LowerTip, unit.LowerTip / 4 - 3
                    proof.UpperTip, unit.UpperTip / 4 - 3
                    proof.Apex, unit.Apex / 4
                    proof.Length, unit.Length / 4 ] do
                  Expect.isTrue (own.IsBounded && (own - scaled).Contains 0.0) $"{own} and {scaled}"
          } ]

/// The rows of the manual's table of Λ.
let private table =
    [ for row in
          Regex.Matches(
              File.ReadAllText(Path.Combine(repository, "docs", "guides", "proofs.md")),
              @"\| `(.+)` \| (?:\[([\d.]+), ([\d.]+)\]|≤ ([\d.]+)) \|"
          ) do
          let part (index: int) = row.Groups[index].Value
          let lower = if part 2 = "" then -infinity else (Enclosure.Parse(part 2)).Upper
          part 1, Enclosure.Between(lower, (Enclosure.Parse(part 3 + part 4)).Lower) ]

[<Tests>]
let theorems =
    testList
        "the manual's theorems"
        [ test "the paper's tip is not 0.2342" {
              let proof = Prover.Prove Problem.Paper
              let tip = proof.UpperTip - Enclosure.Exactly Problem.Paper.Centre
              expectInside "the tip" (Enclosure.Between(0.2289081100916, 0.2289081100918)) tip
              Expect.isLessThan tip.Upper (Enclosure.Parse "0.23415").Lower "every number that rounds to 0.2342"
          }

          test "two discs have two solutions for one flux" {
              let problem = RingProblem.Exterior(RandomRegions.twoDiscs 0.5).WithFlux 2.0
              let joined = Prover.Prove problem

              let apart =
                  Prover.Prove(RingSolver.Solve(problem, RingSettings.Default.WithStart(RandomRegions.twoDiscs 0.88)))

              expectInside "the larger area" (Enclosure.Between(5.465561, 5.465564)) joined.EnclosedArea
              expectInside "the smaller area" (Enclosure.Between(4.883534, 4.883536)) apart.EnclosedArea
          }

          test "the table of Λ is found" { Expect.hasLength table 17 "its rows" }

          for container, stated in table do
              slowTest $"Λ of {container}" {
                  let proof =
                      Prover.ProveConstant(RegionFormula.Parse container, ProofSettings.Default.WithTolerance 1e-8)

                  expectProved proof
                  expectInside "Λ" stated proof.BernoulliConstant
              } ]
