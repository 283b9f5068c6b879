/// Bracketed searches in one variable that run to the limit of doubles and never fail.
module internal Bernoulli.Search

/// The least probes along a curve, and the least and most peaks among them that are refined. More cost more.
let leastProbes: float = 256.0
let refinedPeaks: int = 4
let private mostPeaks: int = 128

/// Golden sections that narrow a bracket two million times, which gives a smooth peak to about rounding.
let usualSections: int = 30

/// The same for a peak that may be a kink, whose value errs as much as its place.
let finestSections: int = 66

/// A root of f in [low, high], where f(low) <= 0 <= f(high), by the Illinois method. M. Dowell and P. Jarratt,
/// "A modified regula falsi method for computing the root of an equation", BIT 11 (1971).
let root (f: float -> float) (low: float) (high: float) : float =
    let rec narrow a fa b fb side remaining =
        let x = (a * fb - b * fa) / (fb - fa)

        if not (x > a && x < b) || remaining = 0 then
            if abs fa <= abs fb then a else b
        else
            let fx = f x

            if fx = 0.0 then x
            elif fx < 0.0 then narrow x fx b (if side < 0 then fb / 2.0 else fb) -1 (remaining - 1)
            else narrow a (if side > 0 then fa / 2.0 else fa) x fx 1 (remaining - 1)

    let mostSteps = 100 // Only a guard: a smooth f reaches rounding long before.
    narrow low (f low) high (f high) 0 mostSteps

/// The root of a rising f, or the end of [low, high] that is nearest to it.
let rootOrEnd (f: float -> float) (low: float) (high: float) : float =
    if f low >= 0.0 then low
    elif f high <= 0.0 then high
    else root f low high

/// The grid with the middle of each interval.
let withMiddles (grid: float[]) : float[] =
    Array.init (2 * grid.Length - 1) (fun i -> (grid[i / 2] + grid[(i + 1) / 2]) / 2.0)

/// The place and the value of the one peak of a function in [low, high]: golden sections.
let peak (f: float -> float) (low: float) (high: float) (sections: int) : float * float =
    let ratio = (sqrt 5.0 - 1.0) / 2.0

    let rec narrow a b x fx y fy remaining =
        if remaining = 0 then
            if fx > fy then x, fx else y, fy
        elif fx > fy then
            let inner = y - ratio * (y - a)
            narrow a y inner (f inner) x fx (remaining - 1)
        else
            let inner = x + ratio * (b - x)
            narrow x b y fy inner (f inner) (remaining - 1)

    let x = high - ratio * (high - low)
    let y = low + ratio * (high - low)
    narrow low high x (f x) y (f y) sections

/// The largest value of f. Its peaks over the grid are refined between their neighbours: the highest few, and any other
/// that could rise above them if it were concave.
let largest (f: float -> float) (given: float[]) (sections: int) : float =
    // Between two points that nearly coincide, rounding would choose the side on which a peak is sought.
    let leastGap = 1e-11 * (Array.last given - given[0])

    let grid =
        [| for i in 0 .. given.Length - 1 do
               if i = 0 || given[i] - given[i - 1] > leastGap then
                   given[i] |]

    let values = Array.map f grid
    let last = grid.Length - 1

    let isPeak i =
        values[i] >= values[max 0 (i - 1)] && values[i] >= values[min last (i + 1)]

    let rise i =
        if i = 0 || i = last then
            infinity
        else
            let before, after = grid[i] - grid[i - 1], grid[i + 1] - grid[i]
            max ((values[i] - values[i - 1]) * after / before) ((values[i] - values[i + 1]) * before / after)

    let peaks = ResizeArray(Array.filter isPeak [| 0..last |])
    peaks.Sort(fun i j -> values[j].CompareTo values[i])
    let noise = 1e-14
    let mutable best = -infinity
    let mutable refined = 0

    for i in peaks do
        if refined < refinedPeaks || (refined < mostPeaks && values[i] + rise i > best + noise * abs best) then
            best <- max best (max values[i] (snd (peak f grid[max 0 (i - 1)] grid[min last (i + 1)] sections)))
            refined <- refined + 1

    best

/// A parameter in [low, high] that fails a test, as high does, just after one that passes: bisection.
let rec edge (passes: float -> bool) (low: float) (high: float) : float =
    let middle = (low + high) / 2.0

    if high - low <= Limits.rounding then high
    elif passes middle then edge passes middle high
    else edge passes low middle

/// A smooth function's variation falls to a half with the interval, or to 3/4 beside an extreme.
let private stubbornShare: float = 0.9
let mostNarrowings: int = 42

/// The parts of [0, 1] that close in on a narrow peak or a jump. Each is the half of the last on which a function
/// varies more, for as long as that half keeps nearly all of the variation, and more than the least that counts.
let narrowing (variation: System.Func<float, float, float>) (least: float) : struct (float * float) list =
    let rec within low high whole remaining =
        let middle = (low + high) / 2.0
        let left, right = variation.Invoke(low, middle), variation.Invoke(middle, high)

        if remaining = 0 || not (max left right > max (stubbornShare * whole) least) then []
        elif left >= right then struct (low, middle) :: within low middle left (remaining - 1)
        else struct (middle, high) :: within middle high right (remaining - 1)

    within 0.0 1.0 (variation.Invoke(0.0, 1.0)) mostNarrowings

/// The index i of the interval [knots[i], knots[i + 1]] that holds x.
let interval (knots: float[]) (x: float) : int =
    let found = System.Array.BinarySearch(knots, x)
    max 0 (min (knots.Length - 2) (if found >= 0 then found else ~~~found - 1))
