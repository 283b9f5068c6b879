/// The bound of a formula over a box, which the search for narrow peaks relies on.
module IntervalTests

open Bernoulli
open Expecto
open RandomRegions

let private upperBound (flux: Flux) box =
    let struct (_, most) = (nonNull flux.Bounds).Invoke box
    most

let private formulas =
    [ for name in "exp log sqrt cbrt abs sign sin cos sind cosd asin acos atan cosh sech acosh atanh erf".Split ' ' do
          $"{name}(x)"
          $"-{name}(x)"
      yield!
          [ "x/y"
            "x*y-x"
            "x^2"
            "-x^2"
            "x^-3"
            "x^y"
            "-hypot(x,y)"
            "atan2(y,x)"
            "-atan2(y,x)"
            "min(x,y,1)" ] ]

[<Tests>]
let tests =
    testList
        "intervals"
        [ test "no value in a box exceeds the bound" {
              let random = scrambled 1

              for text in formulas do
                  let flux = FluxFormula.Parse text

                  for _ in 1..200 do
                      let scale = random.LogBetween(0.1, 300.0)
                      let low = scale * point (random.Between(-1.0, 1.0)) (random.Between(-1.0, 1.0))
                      let size = scale * random.LogBetween(0.01, 2.0)
                      let bound = upperBound flux { Low = low; High = low + point size size }

                      for _ in 1..20 do
                          let place = low + size * point (random.NextDouble()) (random.NextDouble())
                          let value = flux.ValueAt(place.X1, place.X2)

                          Expect.isFalse
                              (value > bound + 1e-14 * abs bound)
                              $"{text} is {value} at {place}, above {bound}"
          }

          test "the bound is reached where each variable occurs once" {
              let flux = FluxFormula.Parse "2 + 3*exp(-((x-0.3)^2 + y^2)/1e-12)"

              let bound (low: Point) =
                  upperBound flux { Low = low; High = low + point 1.0 1.0 }

              Expect.equal (bound (point 0.0 -0.5), bound (point 0.4 -0.5)) (5.0, 2.0) "with the peak, and without it"
          } ]
