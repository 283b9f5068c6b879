/// The solve of a ring as a command that can be pasted into a shell; none if a region or the flux has no spelling.
module internal Bernoulli.Verification.RingCommand

open Bernoulli
open Bernoulli.Verification.ShellLine

/// The flags that choose among several solutions.
let private choosing (settings: RingSettings) : string option list =
    [ if settings.branch = RingBranch.Hyperbolic then
          Some "--branch hyperbolic"
      elif settings.branch = RingBranch.Largest then
          Some "--branch largest"
      yield! settings.start |> Option.map (fun start -> quoted "start" start.Spelling) |> Option.toList ]

let private under (verb: string) (settings: RingSettings) (flags: string option list) : string option =
    compose verb (flags @ choosing settings @ stopping RingSettings.Default settings)

let private proving (settings: ProofSettings) (flags: string option list) : string option =
    compose
        "prove"
        [ yield! flags
          if settings <> ProofSettings.Default then
              Some $"--tolerance {Require.show settings.Tolerance}" ]

let prove (problem: RingProblem) (solving: RingSettings) (settings: ProofSettings) : string option =
    proving settings ([ quoted problem.Kind problem.region.Spelling; condition problem.condition ] @ choosing solving)

let proveConstant (container: Region) (settings: ProofSettings) : string option =
    proving settings [ Some "--constant"; quoted "interior" container.Spelling ]

let solve (problem: RingProblem) (settings: RingSettings) : string option =
    let value = problem.boundaryValue

    under
        "solve"
        settings
        [ quoted problem.Kind problem.region.Spelling
          condition problem.condition
          if not problem.HasUsualValue then
              quoted "boundary-value" (if value.IsConstant then Some(string value) else Option.ofObj value.Formula) ]

/// For the verbs that take only a container and a tolerance. They ignore a start and a branch.
let ofContainer (verb: string) (container: Region) (settings: RingSettings) : string option =
    let usual = RingSettings.Default

    if settings.MaxIterations = usual.MaxIterations then
        under verb (usual.WithTolerance settings.Tolerance) [ quoted "interior" container.Spelling ]
    else
        None
