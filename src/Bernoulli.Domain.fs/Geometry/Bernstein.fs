/// Polynomials in the Bernstein basis on [0, 1]. Only convex combinations are formed, so every degree is stable.
module internal Bernoulli.Bernstein

/// B₀(s) … Bₙ(s), by de Casteljau's triangle.
let basis (degree: int) (s: float) : float[] =
    let row = Array.zeroCreate (degree + 1)
    row[0] <- 1.0

    for level in 1..degree do
        for k in level .. -1 .. 1 do
            row[k] <- (1.0 - s) * row[k] + s * row[k - 1]

        row[0] <- (1.0 - s) * row[0]

    row

/// Σ Bₖ(s) cₖ in linear time: a running mean, in which each new term has the share Bₖ / (B₀ + … + Bₖ).
let inline evaluate (degree: int) ([<InlineIfLambda>] coefficient: int -> Point) (s: float) : Point =
    let mutable mean = coefficient 0
    let mutable share = 1.0

    for k in 1..degree do
        let weight = share * s * float (degree - k + 1)
        share <- weight / (float k * (1.0 - s) + weight)
        mean <- (1.0 - share) * mean + share * coefficient k

    mean
