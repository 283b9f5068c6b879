namespace Bernoulli

open System

/// A rough curve to start from, measured from the centre of K: θ(τ), the tips and the flux. The rest is its size.
[<NoEquality; NoComparison>]
type internal Guess =
    { Angle: float -> float
      LowerTip: float
      UpperTip: float
      Flux: float
      HalfArc: float
      Apex: float }

    member this.On(level: Core.Level) : IntrinsicCurve =
        level.Fit(this.Angle, this.LowerTip, this.UpperTip)

/// The solver's own start. It comes from the family sin(θ/2) = (σ/c)ⁿ, which runs from a round cap at n = 1 to a long
/// flat strip. The power makes that strip 1/Q high, and the length makes ∫ Q·x₁ dS = |K|.
module internal Guess =
    /// The measures of one half of a curve of the family.
    type private Profile = { Tip: float; Height: float; Moment: float; Volume: float; Points: Point[] }

    /// The strip is (πc/2n)·(1 − 1.2/n) high for large n.
    /// Each further dimension flattens the cap, the more so the more of it K takes up.
    let private angle (problem: Problem) (flux: float) (halfArc: float) : float -> float =
        let flattening = float (problem.dimension - 2) * (0.1 + 0.3 * min 1.0 (problem.halfLength / halfArc))
        let power = Double.Hypot(2.2, Math.PI / 2.0 * flux * halfArc) - 1.2 + flattening
        fun tau -> float (sign tau) * 2.0 * asin (Double.SinPi(abs tau / 2.0) ** power)

    /// The midpoint rule from the tip to the apex, in steps that are short near the tip.
    let private profile (problem: Problem) (flux: float) (halfArc: float) : Profile =
        let steps = 32
        let angleAt = angle problem flux halfArc
        let tau (k: float) = 1.0 - (k / float steps) ** 2.0
        let points: Point[] = Array.zeroCreate (steps + 1)

        for k in 1..steps do
            let arc = halfArc * (Double.SinPi(tau (float k - 1.0) / 2.0) - Double.SinPi(tau (float k) / 2.0))

            let struct (sine, cosine) = Math.SinCos(angleAt (tau (float k - 0.5)))
            points[k] <- points[k - 1] + arc * { X1 = sine; X2 = -cosine }

        let tip = -points[steps].X2
        let mutable moment = 0.0
        let mutable volume = 0.0

        for k in 1..steps do
            let middle, chord = 0.5 * (points[k] + points[k - 1]), points[k] - points[k - 1]

            let density = 2.0 * middle.X1 * Measures.revolutionWeight problem.dimension (middle.X2 + tip)

            moment <- moment + flux * density * chord.Norm
            volume <- volume - density * chord.X2

        { Tip = tip
          Height = points[steps].X1
          Moment = moment
          Volume = volume
          Points = points }

    /// The root of a rising function of a positive number, to four digits, searched outwards from a first try.
    let private rootNear (rising: float -> float) (first: float) : float =
        let rec bracket x factor remaining =
            if remaining = 0 || (rising (x * factor) > 0.0) = (factor > 1.0) then
                min x (x * factor)
            else
                bracket (x * factor) factor (remaining - 1)

        let low = bracket first (if rising first > 0.0 then 0.5 else 2.0) 60
        Search.root (fun x -> Math.Round(rising x, 4)) low (2.0 * low)

    let private halfArcFor (problem: Problem) (flux: float) : float =
        let a, dimension = problem.halfLength, problem.dimension

        let area = Measures.sphere (dimension - 2) * pown a (dimension - 1) / float (dimension - 1)

        // On a long domain the identity hardly feels the tips, which must lie beyond K whatever it says.
        let surplus halfArc =
            let measures = profile problem flux halfArc
            let clearance = (measures.Tip - a) / measures.Height

            if flux * a > 1.0 then
                clearance - 0.14
            else
                min (log (measures.Moment / area)) (clearance - 0.14)

        rootNear surplus (a + (area / flux) ** (1.0 / float dimension))

    let private ofFlux (problem: Problem) (flux: float) : Guess =
        let halfArc = halfArcFor problem flux
        let measures = profile problem flux halfArc

        { Angle = angle problem flux halfArc
          LowerTip = -measures.Tip
          UpperTip = measures.Tip
          Flux = flux
          HalfArc = halfArc
          Apex = measures.Height }

    /// The mean of Q over the curve that a constant flux would give, weighted as in the identity.
    let private meanFlux (problem: Problem) (flux: float) : float =
        let measures = profile problem flux (halfArcFor problem flux)
        let mutable sum = 0.0
        let mutable weights = 0.0

        for k in 1 .. measures.Points.Length - 1 do
            let point = measures.Points[k]
            let offset = point.X2 + measures.Tip

            let weight =
                point.X1
                * (point - measures.Points[k - 1]).Norm
                * Measures.revolutionWeight problem.dimension offset

            for side in [| -offset; offset |] do
                sum <- sum + weight * problem.RequireFluxAt { point with X2 = problem.centre + side }

                weights <- weights + weight

        sum / weights

    let private limited (problem: Problem) (flux: float) : float =
        Math.Clamp(
            flux,
            0.5 * Limits.varyingSize.Least / problem.halfLength,
            2.0 * Limits.varyingSize.Most / problem.halfLength
        )

    /// Grows from a thin curve outwards, so that Q is only asked for where the answer is likely to be.
    let private settledFlux (problem: Problem) : float =
        let rec settle flux remaining =
            let next = limited problem (max (flux / 3.0) (meanFlux problem flux))

            if remaining = 0 || abs (log (next / flux)) < 0.02 then
                next
            else
                settle (next ** 0.7 * flux ** 0.3) (remaining - 1)

        let onK =
            problem.FluxAt { X1 = 1e-3 * problem.halfLength; X2 = problem.centre + 0.37 * problem.halfLength }

        settle (limited problem (3.0 * (if onK > 0.0 then onK else infinity))) 30

    let private fluxForVolume (problem: Problem) (volume: float) : float =
        let shortfall flux =
            let held = limited problem flux

            log (volume / (profile problem held (halfArcFor problem held)).Volume) + log (flux / held)

        rootNear shortfall (1.0 / problem.halfLength)

    let ofProblem (problem: Problem) : Guess =
        match problem.volume with
        | ValueSome volume ->
            let flux = fluxForVolume problem volume
            let size = flux * problem.halfLength

            if not (size >= 0.8 * Limits.solvedSize.Least && size <= 1.2 * Limits.solvedSize.Most) then
                let remedy = if size > 1.0 then "larger" else "smaller"

                Require.refuse
                    "volume"
                    $"The volume {Require.show volume} needs a flux whose product with the half-length lies outside \
                      {Require.show Limits.solvedSize.Least} to {Require.show Limits.solvedSize.Most}; give a {remedy} one."

            ofFlux problem flux
        | ValueNone when problem.flux.IsConstant ->
            Require.scaledSize Limits.solvedSize problem.flux.constant problem.halfLength
            ofFlux problem problem.flux.constant
        | ValueNone ->
            let flux = settledFlux problem
            let size, range = flux * problem.halfLength, Limits.varyingSize

            if not (size >= range.Least && size <= range.Most) then
                let side =
                    if size > range.Most then
                        $"above {Require.show range.Most}"
                    else
                        $"below {Require.show range.Least}"

                Require.refuse
                    "flux"
                    $"The mean of the flux {problem.flux} near K, times the half-length {Require.show problem.halfLength}, \
                      is {side}; change either so that it lies from {Require.show range.Least} to {Require.show range.Most}."

            ofFlux problem flux
