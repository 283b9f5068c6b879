/// What the two test programs share.
[<AutoOpen>]
module Support

open Bernoulli
open Expecto

/// The root of the checkout.
let repository = System.IO.Path.GetFullPath(System.IO.Path.Combine(__SOURCE_DIRECTORY__, "..", ".."))

/// A file of reference values, or a stored result.
let data (name: string) =
    System.IO.Path.Combine(repository, "tests", "Regression", "Data", name)

let orFail result =
    match result with
    | Ok value -> value
    | Error(error: InputError) -> failtest error.Message

/// Fails on NaN too.
let expectBelow (limit: float) (what: string) (actual: float) =
    if not (actual <= limit) then
        failtestf "%s is %g, above %g" what actual limit

let expectNear (tolerance: float) (what: string) (expected: float) (actual: float) =
    if not (abs (actual - expected) <= tolerance) then
        failtestf "%s is %.15g; expected %.15g within %g" what actual expected tolerance

let expectConverged (outcome: Outcome) =
    Expect.equal outcome.Status Status.Converged outcome.Message

/// The action is refused with a message that holds each fragment.
let expectRefusal (fragments: string list) (action: unit -> 'T) =
    try
        action () |> ignore<'T>
        failtestf "Expected a refusal that mentions %A" fragments
    with :? InvalidInputException as refusal ->
        for fragment in fragments do
            Expect.stringContains refusal.Message fragment "the refusal"

/// A test that runs only when BERNOULLI_SLOW is set, as it is in CI.
let slowTest (name: string) =
    if isNull (System.Environment.GetEnvironmentVariable "BERNOULLI_SLOW") then
        ptest name
    else
        test name

/// The same cases on every run.
let seeded count =
    { FsCheckConfig.defaultConfig with maxTest = count; replay = Some(20261221UL, 7UL, None) }

/// The draws of Random are linear in its seed, so neighbouring seeds would give related cases.
let scrambled (seed: int) =
    let bytes: byte[] = System.BitConverter.GetBytes seed
    System.Random(System.BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData bytes, 0))

/// The seeds that an environment variable gives as "first,count", or else the usual ones.
let seedsFrom (variable: string) (usual: int list) =
    match System.Environment.GetEnvironmentVariable variable with
    | null -> Array.ofList usual
    | range -> range.Split ',' |> Array.map int |> fun parts -> Array.init parts[1] ((+) parts[0])
