/// Shrinks each side of a pair from FsCheck's Arb.zip by itself, for a side with a shrinker of the user's own.
/// Trimmed code shows no sides. The tool loses nothing by that, since its cases shrink through their draws.
[<System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage("Trimming", "IL2072")>]
[<System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage("Trimming", "IL2075")>]
module internal Bernoulli.Verification.ZippedPairs

open System
open System.Reflection
open System.Runtime.CompilerServices
open FsCheck
open FsCheck.FSharp

let private fieldsOf (holder: obj) : obj list =
    [ for field in holder.GetType().GetFields(BindingFlags.Instance ||| BindingFlags.Public ||| BindingFlags.NonPublic) do
          yield! field.GetValue holder |> Option.ofObj |> Option.toList ]

let private closureKinds (arbitrary: obj) : Type list =
    [ for field in fieldsOf arbitrary do
          if field.GetType().IsGenericType then
              field.GetType().GetGenericTypeDefinition() ]

/// The two arguments of FsCheck's Arb.zip, if that made this arbitrary. Its shrinker steps both sides at once, and so
/// ends when either is simplest. No other pair may be taken apart, since its sides may depend on each other.
let private sidesOf (arbitrary: obj) : obj list =
    let any = Arb.fromGen (Gen.constant 0)

    match closureKinds arbitrary with
    | kinds when kinds = closureKinds (Arb.zip (any, any)) ->
        fieldsOf arbitrary
        |> List.collect fieldsOf
        |> List.filter (fun field -> not (isNull (field.GetType().GetMethod "Shrinker")))
    | _ -> []

/// The pairs in which one side is simpler. None if Arb.zip did not make the arbitrary.
let rec simplerBySides (arbitrary: obj) (case: obj) : seq<obj> option =
    let simpler (side: obj) (value: objnull) =
        Option.ofObj value
        |> Option.bind (simplerBySides side)
        |> Option.defaultWith (fun () ->
            Seq.cast (
                unbox<Collections.IEnumerable>(
                    (nonNull (side.GetType().GetMethod "Shrinker")).Invoke(side, [| value |])
                )
            ))

    match case with
    | :? ITuple as pair when pair.Length = 2 ->
        match sidesOf arbitrary with
        | [ first; second ] ->
            let paired (left: objnull) (right: objnull) =
                nonNull (Activator.CreateInstance(case.GetType(), left, right))

            Some(
                Seq.append
                    (simpler first pair[0] |> Seq.map (fun left -> paired left pair[1]))
                    (simpler second pair[1] |> Seq.map (paired pair[0]))
            )
        | _ -> None
    | _ -> None
