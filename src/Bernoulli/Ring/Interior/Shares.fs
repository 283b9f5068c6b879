/// How a given area of holes is first divided among the pieces of a container.
module internal Bernoulli.Shares

/// A hole that fills less of its piece is too near to its fold to share a flux with a larger one.
let private leastFill: float = 0.25

/// The area for each of the first few pieces, which come strongest first. Their rings are about equally wide.
let rec divide (total: float) (pieces: Loop list) : float list =
    let sizes = pieces |> List.map (fun piece -> piece.Area, piece.Length)

    let holesFor width =
        [ for area, length in sizes -> area * pown (max 0.0 (1.0 - width * length / (2.0 * area))) 2 ]

    let widest = sizes |> List.map (fun (area, length) -> 2.0 * area / length) |> List.max
    let holes = holesFor (Search.root (fun width -> total - List.sum (holesFor width)) 0.0 widest)
    let areas = List.map fst sizes

    match pieces with
    | [ _ ] -> [ total ]
    | _ when List.last holes < leastFill * List.last areas && total < List.sum areas - List.last areas ->
        divide total (List.truncate (pieces.Length - 1) pieces)
    | _ -> holes
