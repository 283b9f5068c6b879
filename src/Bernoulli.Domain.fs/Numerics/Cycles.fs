/// Lists whose last item is followed by the first.
module internal Bernoulli.Cycles

/// Goes round once, merging each item with the one before it where a rule gives their merger.
let merged (merge: 'T -> 'T -> 'T option) (items: 'T list) : 'T list =
    let add (kept: 'T list) (item: 'T) =
        match kept with
        | last :: earlier -> merge last item |> Option.fold (fun _ both -> both :: earlier) (item :: kept)
        | [] -> [ item ]

    let backwards = List.fold add [] items

    match List.rev backwards with
    | first :: (_ :: _ as others) ->
        merge backwards.Head first
        |> Option.fold (fun _ both -> both :: List.take (others.Length - 1) others) (first :: others)
    | alone -> alone
