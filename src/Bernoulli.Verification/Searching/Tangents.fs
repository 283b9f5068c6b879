namespace Bernoulli.Verification

open MathNet.Numerics.LinearAlgebra

/// The tangent plane of a function at a point, from forward differences.
[<NoEquality; NoComparison>]
type internal Tangent = { From: float[]; Height: float; Gradient: float[]; Spacing: float }

/// Steps to a level: N. Devanathan and S. Boyd, "Polyak minorant method for convex optimization" (2023). With one
/// tangent it is Newton's method for a root. With several it also finds where the faces of a maximum meet.
module internal Tangents =
    /// Older tangents are forgotten, and so is one that a newer one nearly repeats, by this cosine.
    let private memory: int = 4
    let private alike: float = 0.995

    /// Unit normals whose Gram determinant is smaller have no common point worth a try.
    let private leastDeterminant: float = 1e-10

    let private bisections: int = 24

    let dot (first: float[]) (second: float[]) : float =
        Array.map2 (*) first second |> Array.sum

    let norm (vector: float[]) : float = sqrt (dot vector vector)
    let difference (first: float[]) (second: float[]) : float[] = Array.map2 (-) first second

    /// The newest comes first.
    let add (newest: Tangent) (known: Tangent list) : Tangent list =
        let differs (other: Tangent) =
            dot other.Gradient newest.Gradient < alike * norm other.Gradient * norm newest.Gradient

        newest :: List.filter differs known |> List.truncate memory

    let rec private subsets (items: 'T list) : 'T list list =
        match items with
        | [] -> [ [] ]
        | first :: rest -> subsets rest |> List.collect (fun others -> [ others; first :: others ])

    /// The shortest d with n·d ≤ −c for each unit normal n and depth c. Some of them hold as equations there.
    let private shortest (faces: (float[] * float) list) : float[] option =
        let meeting (active: (float[] * float) list) =
            let normals = CreateMatrix.DenseOfRowArrays(List.map fst active)
            let gram = normals.TransposeAndMultiply normals

            if gram.Determinant() > leastDeterminant then
                let weights = gram.Solve(CreateVector.DenseOfEnumerable(List.map (snd >> (~-)) active))
                Some(normals.TransposeThisAndMultiply(weights).ToArray())
            else
                None

        subsets faces
        |> List.filter (List.isEmpty >> not)
        |> List.choose meeting
        |> List.filter (fun step ->
            faces |> List.forall (fun (normal, depth) -> dot normal step + depth <= 1e-6 * norm step))
        |> List.sortBy norm
        |> List.tryHead

    /// The step from the newest tangent's point to the nearest point of the unit cube at which all tangents are below a
    /// level, unless that is too far.
    let private stepBelow (level: float) (longest: float) (known: Tangent list) : float[] option =
        let newest = known.Head

        let own =
            [ for tangent in known do
                  // A tangent from afar may lie above the function.
                  let height = tangent.Height + dot tangent.Gradient (difference newest.From tangent.From)
                  let steepness = norm tangent.Gradient

                  if steepness > 0.0 then
                      tangent.Gradient |> Array.map (fun each -> each / steepness),
                      (min height newest.Height - level) / steepness ]

        // A wall of the cube joins the faces once a step has crossed it.
        let rec within (faces: (float[] * float) list) =
            shortest faces
            |> Option.filter (fun step -> norm step <= longest)
            |> Option.bind (fun step ->
                let beyond (i: int) =
                    abs (newest.From[i] + step[i] - 0.5) - 0.5

                let worst = List.maxBy beyond [ 0 .. step.Length - 1 ]

                if beyond worst <= 1e-6 * norm step || faces.Length >= 2 * memory then
                    Some step
                else
                    let side = float (sign step[worst])
                    let normal = Array.init step.Length (fun i -> if i = worst then side else 0.0)
                    within ((normal, side * (newest.From[worst] - 0.5) - 0.5) :: faces))

        within own

    /// The same, leaving out the oldest tangents while the step would be too long.
    let stepTo (level: float) (longest: float) (known: Tangent list) : float[] option =
        [ known.Length .. -1 .. 1 ]
        |> List.tryPick (fun count -> stepBelow level longest (List.take count known))

    /// Whether the newest tangent faces another, as across a valley.
    let areOpposed (known: Tangent list) : bool =
        known |> List.exists (fun other -> dot other.Gradient known.Head.Gradient < 0.0)

    /// The lowest level that all tangents reach within a distance, by bisection, and the step to it.
    let lowest (reach: float) (known: Tangent list) : (float * float[]) option =
        let halve (low: float, high: float, found: (float * float[]) option) _ =
            let level = (low + high) / 2.0

            match stepBelow level reach known with
            | Some step -> low, level, Some(level, step)
            | None -> level, high, found

        let top = known.Head.Height
        let _, _, found = List.fold halve (top - reach * norm known.Head.Gradient, top, None) [ 1..bisections ]
        found
