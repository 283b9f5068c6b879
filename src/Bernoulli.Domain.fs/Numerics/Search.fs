/// Bracketed searches in one variable that run to the limit of doubles and never fail.
module internal Bernoulli.Search

/// A root of f in [low, high], where f(low) <= 0 <= f(high): regula falsi with the Illinois rule.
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

    narrow low (f low) high (f high) 0 100

/// The largest value of a function with one peak in [low, high]: golden sections.
let peak (f: float -> float) (low: float) (high: float) (sections: int) : float =
    let ratio = (sqrt 5.0 - 1.0) / 2.0

    let rec narrow a b x fx y fy remaining =
        if remaining = 0 then
            max fx fy
        elif fx > fy then
            let inner = y - ratio * (y - a)
            narrow a y inner (f inner) x fx (remaining - 1)
        else
            let inner = x + ratio * (b - x)
            narrow x b y fy inner (f inner) (remaining - 1)

    let x = high - ratio * (high - low)
    let y = low + ratio * (high - low)
    narrow low high x (f x) y (f y) sections

/// The largest value of f: the highest local peaks over the grid, each refined between its neighbours.
let largest (f: float -> float) (grid: float[]) (sections: int) : float =
    let values = Array.map f grid
    let last = grid.Length - 1
    let peaks = ResizeArray<int>()

    for i in 0..last do
        if values[i] >= values[max 0 (i - 1)] && values[i] >= values[min last (i + 1)] then
            peaks.Add i

    peaks.Sort(fun i j -> values[j].CompareTo values[i])
    let mutable best = -infinity

    for i in peaks.GetRange(0, min 4 peaks.Count) do
        best <- max best (max values[i] (peak f grid[max 0 (i - 1)] grid[min last (i + 1)] sections))

    best

/// The index i of the interval [knots[i], knots[i + 1]] that holds x.
let interval (knots: float[]) (x: float) : int =
    let found = System.Array.BinarySearch(knots, x)
    max 0 (min (knots.Length - 2) (if found >= 0 then found else ~~~found - 1))
