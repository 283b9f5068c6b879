namespace Bernoulli.Verification

open System
open Bernoulli.Verification.Tangents

/// A point of the unit cube with the value there. The tag is the caller's.
[<NoEquality; NoComparison>]
type internal Sample<'Tag> = { At: float[]; Value: float; Error: float; Tag: 'Tag }

/// The state of a local minimisation in the unit cube.
[<NoEquality; NoComparison>]
type internal Minimisation<'Tag> =
    {
        Best: Sample<'Tag>
        /// Where the next gradient is taken: at the best point, or beyond a kink that stopped the last step.
        Next: Sample<'Tag>
        /// The gradient at the last best point that has one.
        Slope: Tangent option
        InverseHessian: float[][] option
        /// The length of the last step, which sets that of the next and the spacing of differences.
        Stride: float
        /// How far the tangents are trusted along a valley.
        Reach: float
        /// What the last steps gained, as a guess at what the next will.
        Gain: float
        /// The steps in a row that gained nothing.
        Failures: int
        /// The latest tangents, wherever they were taken.
        Tangents: Tangent list
        /// The best value when the way to the target was last halved, and the leaps towards it since.
        Milestone: float
        Leaps: int
    }

/// BFGS with differences for gradients, projected on the cube. It also converges at kinks, such as those of a least
/// width: A. S. Lewis and M. L. Overton, "Nonsmooth optimization via quasi-Newton methods", Math. Program. 141 (2013).
/// Math.NET's minimisers cannot pause, share their evaluations among cores, or step round points that have no value.
module internal QuasiNewton =
    /// The values at some points. A point may have none.
    type Evaluate<'Tag> = float[] list -> Sample<'Tag> option list

    /// The first differences are wide, so that they also see a way down from a saddle such as the disc.
    let private firstStride: float = 0.1
    let private firstSpacing: float = 0.01

    /// Later ones span so many errors of the value, and this share of the square of the stride. A step along a curved
    /// kink misses it by about that square, so the differences do not cross it.
    let private spacingShare: float = 1e-2
    let private errorsPerSpacing: float = 100.0
    let private leastSpacing: float = 1e-8

    let private longestStride: float = 0.5
    let private strideGrowth: float = 4.0
    let private mostTries: int = 5
    let private mostFailures: int = 4

    /// A step goes on while it gains this share of what its slope promised, and is trimmed if it gains below the other.
    let private steadyShare: float = 0.7
    let private overshotShare: float = 0.3

    /// A leap aims this share of the value, and so many of its errors, beyond the target.
    let private aimShare: float = 0.01
    let private aimErrors: float = 10.0

    /// So many leaps may pass without halving the way to the target.
    let private mostLeaps: int = 4

    let start (sample: Sample<'Tag>) : Minimisation<'Tag> =
        { Best = sample
          Next = sample
          Slope = None
          InverseHessian = None
          Stride = firstStride
          Reach = firstStride
          Gain = infinity
          Failures = 0
          Tangents = []
          Milestone = sample.Value
          Leaps = 0 }

    let isOver (state: Minimisation<'Tag>) : bool =
        state.Failures >= mostFailures || state.Gain <= state.Best.Error

    /// The gradient, and the samples that gave it. A parameter that has had no effect is left alone.
    let private differences (evaluate: Evaluate<'Tag>) (state: Minimisation<'Tag>) : Tangent * Sample<'Tag> list =
        let centre = state.Next

        let spacing, moving =
            match List.tryHead state.Tangents with
            | None -> firstSpacing, [ 0 .. centre.At.Length - 1 ]
            | Some slope ->
                let resolved = errorsPerSpacing * centre.Error / max Double.Epsilon (norm slope.Gradient)

                Math.Clamp(max resolved (spacingShare * pown state.Stride 2), leastSpacing, firstSpacing),
                [ 0 .. centre.At.Length - 1 ]
                |> List.filter (fun i ->
                    state.Tangents |> List.exists (fun each -> each.Gradient[i] <> 0.0)
                    || state.Failures + state.Leaps > 0)

        let polled (side: float) (indices: int list) =
            let inside = indices |> List.filter (fun i -> abs (centre.At[i] + side * spacing - 0.5) <= 0.5)

            evaluate [ for i in inside -> Array.updateAt i (centre.At[i] + side * spacing) centre.At ]
            |> List.zip inside
            |> List.choose (fun (i, found) -> found |> Option.map (fun sample -> i, sample))

        let ahead = polled 1.0 moving
        let found = ahead @ polled -1.0 (List.except (List.map fst ahead) moving)
        let gradient = Array.zeroCreate centre.At.Length

        for i, sample in found do
            if abs (sample.Value - centre.Value) > 0.1 * (sample.Error + centre.Error) then
                gradient[i] <- (sample.Value - centre.Value) / (sample.At[i] - centre.At[i])

        { From = centre.At; Height = centre.Value; Gradient = gradient; Spacing = spacing }, List.map snd found

    /// H ← (I − ρsyᵀ)H(I − ρysᵀ) + ρssᵀ with ρ = 1/(s·y), unless the differences were too wide for the step.
    let private updated (inverse: float[][] option) (before: Tangent) (after: Tangent) : float[][] option =
        let s, y = difference after.From before.From, difference after.Gradient before.Gradient
        let curvature, count = dot s y, s.Length

        if curvature > 0.0 && norm s > 3.0 * max before.Spacing after.Spacing then
            let scaled i =
                Array.init count (fun j -> if i = j then curvature / dot y y else 0.0)

            let h = inverse |> Option.defaultWith (fun () -> Array.init count scaled)
            let hy = Array.map (dot y) h
            let weight = 1.0 + dot y hy / curvature

            let entry i j =
                h[i][j] + (weight * s[i] * s[j] - hy[i] * s[j] - s[i] * hy[j]) / curvature

            Some(Array.init count (entry >> Array.init count))
        else
            inverse

    /// The quasi-Newton step in the parameters that no face of the cube holds.
    let private direction (state: Minimisation<'Tag>) (gradient: float[]) : float[] =
        let inwards =
            Array.map2
                (fun at move -> if (at <= 0.0 && move < 0.0) || (at >= 1.0 && move > 0.0) then 0.0 else move)
                state.Best.At

        let downhill = inwards (Array.map (~-) gradient)

        state.InverseHessian
        |> Option.map (Array.mapi (fun i row -> if downhill[i] = 0.0 then 0.0 else dot row downhill) >> inwards)
        |> Option.filter (fun step -> dot step gradient < 0.0)
        |> Option.defaultWith (fun () -> downhill |> Array.map ((*) (2.0 * state.Stride / norm downhill)))

    /// The samples along a step, the last one first.
    let private lineSearch
        (evaluate: Evaluate<'Tag>)
        (state: Minimisation<'Tag>)
        (gradient: float[])
        : Sample<'Tag> list =
        let origin, step = state.Best, direction state gradient
        let slope = dot step gradient

        let placed (t: float) =
            Array.map2 (fun at move -> Math.Clamp(at + t * move, 0.0, 1.0)) origin.At step

        let sampled (t: float) = List.head (evaluate [ placed t ])

        let rec lengthen (t0: float, before: Sample<'Tag>) (t1: float, last: Sample<'Tag>) tries =
            let rate = (last.Value - before.Value) / (t1 - t0)
            let t2 = strideGrowth * t1

            if tries = 0 || rate > steadyShare * slope || placed t2 = last.At then
                [ last ]
            else
                match sampled t2 with
                | Some next when next.Value < last.Value -> lengthen (t1, last) (t2, next) (tries - 1) @ [ last ]
                | _ -> [ last ]

        let rec shorten (t: float) tries =
            let found = sampled t
            let share = found |> Option.fold (fun _ sample -> (sample.Value - origin.Value) / (t * slope)) -1.0

            // The least point of the parabola with that slope through both values.
            let trimmed = t * Math.Clamp(0.5 / (1.0 - share), 0.1, 0.7)

            match found with
            | Some sample when share >= overshotShare ->
                if tries = mostTries then lengthen (0.0, origin) (t, sample) tries else [ sample ]
            | Some sample when share > 0.0 -> Option.toList (sampled trimmed) @ [ sample ]
            | _ when tries = 1 || -trimmed * slope <= origin.Error -> Option.toList found
            | _ -> shorten trimmed (tries - 1) @ Option.toList found

        if slope < 0.0 then
            let longest = min longestStride (strideGrowth * strideGrowth * state.Stride)
            shorten (min 1.0 (longest / norm step)) mostTries
        else
            []

    let private moved (evaluate: Evaluate<'Tag>) (from: Sample<'Tag>) (step: float[]) : Sample<'Tag> option =
        List.head (evaluate [ Array.map2 (fun at move -> Math.Clamp(at + move, 0.0, 1.0)) from.At step ])

    /// A try along the floor of a valley with a kink, where line searches stall, and the reach for the next.
    let private alongValley (evaluate: Evaluate<'Tag>) (state: Minimisation<'Tag>) : Sample<'Tag> option * float =
        match (if areOpposed state.Tangents then lowest state.Reach state.Tangents else None) with
        | Some(level, step) when level < state.Best.Value - state.Best.Error ->
            match moved evaluate state.Next step with
            | Some found when state.Best.Value - found.Value > overshotShare * (state.Best.Value - level) ->
                Some found, min longestStride (max state.Reach (2.0 * norm step))
            | found -> found, norm step / 2.0
        | _ -> None, state.Reach

    let private descend
        (evaluate: Evaluate<'Tag>)
        (polls: Sample<'Tag> list)
        (state: Minimisation<'Tag>)
        : Minimisation<'Tag> =
        let origin, slope = state.Best, state.Slope.Value
        let tries = lineSearch evaluate state slope.Gradient
        let alongFloor, reach = alongValley evaluate state
        let best = origin :: tries @ Option.toList alongFloor @ polls |> List.minBy _.Value
        let distance (sample: Sample<'Tag>) = norm (difference sample.At origin.At)

        if origin.Value - best.Value > origin.Error then
            let earlier = if Double.IsFinite state.Gain then state.Gain / strideGrowth else 0.0

            { state with
                Best = best
                Next = best
                Reach = reach
                Stride = max (distance best) (state.Stride / (strideGrowth * strideGrowth))
                Gain = max earlier (origin.Value - best.Value)
                Failures = 0 }
        else
            // The gradient beyond a kink teaches the method to follow it. One from wide differences is taken again.
            let nearest = List.tryHead tries |> Option.filter (fun sample -> distance sample > 3.0 * slope.Spacing)

            { state with
                Next = defaultArg nearest origin
                Reach = reach
                Stride = state.Stride / strideGrowth
                Gain = min state.Gain (norm slope.Gradient * state.Stride) / strideGrowth
                Failures = state.Failures + (if tries.IsEmpty then 2 else 1) }

    /// Goes to where the tangents meet the target, even if the value there is worse. None if that is too far.
    let private leap
        (evaluate: Evaluate<'Tag>)
        (target: float)
        (state: Minimisation<'Tag>)
        : Minimisation<'Tag> option =
        let level = target - aimShare * (state.Best.Value - target) - aimErrors * state.Best.Error

        // On a convex function the leaps would close in on the target from above, and never pass it clearly.
        let extended (found: Sample<'Tag>) =
            if found.Value < state.Best.Value then
                found :: Option.toList (moved evaluate found (difference found.At state.Next.At))
                |> List.minBy _.Value
            else
                found

        stepTo level longestStride state.Tangents
        |> Option.bind (fun step -> [ step; Array.map ((*) 0.5) step ] |> List.tryPick (moved evaluate state.Next))
        |> Option.map extended
        |> Option.map (fun found ->
            let best = List.minBy _.Value [ state.Best; found ]

            { state with
                Best = best
                Next = found
                Stride = norm (difference found.At state.Next.At)
                Gain = best.Value - level
                Leaps = state.Leaps + 1 })

    /// One gradient, and then a leap to the target while those pay, or else a line search.
    let step (evaluate: Evaluate<'Tag>) (target: float option) (state: Minimisation<'Tag>) : Minimisation<'Tag> =
        let tangent, polls = differences evaluate state

        let learnt =
            { state with
                Slope = if tangent.From = state.Best.At then Some tangent else state.Slope
                InverseHessian = state.Slope |> Option.bind (fun before -> updated state.InverseHessian before tangent)
                Tangents = add tangent state.Tangents }

        let next =
            target
            |> Option.filter (fun level -> state.Leaps < mostLeaps && state.Best.Value >= level - state.Best.Error)
            |> Option.bind (fun level -> leap evaluate level learnt)
            |> Option.defaultWith (fun () ->
                if learnt.Slope.Value.From = state.Best.At then
                    descend evaluate (if state.Slope.IsNone then polls else []) learnt
                else
                    { learnt with Next = state.Best })

        match target with
        | Some level when 2.0 * (next.Best.Value - level) < state.Milestone - level ->
            { next with Milestone = next.Best.Value; Leaps = 0 }
        | _ when next.Leaps = mostLeaps && state.Leaps < mostLeaps -> { next with Next = next.Best }
        | _ -> next
