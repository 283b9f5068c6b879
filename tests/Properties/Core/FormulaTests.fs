module FormulaTests

open System
open System.Globalization
open Bernoulli
open Expecto

[<Tests>]
let tests =
    testList
        "formulas"
        [ for text, expected in
              [ "1 + 0.5*x2", 2.5
                "10 - x2 - x1", 5.0
                "12/x2/x1", 2.0
                "12/x2*x1", 8.0
                "10 - x2 + x1", 9.0
                "x2*x1^2", 12.0
                "10 + -x2^2", 1.0
                "x1^x2^2", 512.0
                "x1^-1", 0.5
                " 2.5e-1*(x1 + .5) ", 0.625
                "sqrt(abs(-x1*8)) + log(exp(x2))", 7.0
                "sin(pi/x1) + cos(0*x2) + tanh(0)", 2.0 ] do
              test $"'{text}' at (2, 3)" {
                  expectNear 1e-12 "the value" expected (FluxFormula.Parse(text).ValueAt(2.0, 3.0))
              }

          for text, fragments in
              [ "1 + * x2", [ "position 5"; "expected a number" ]
                "1 + y", [ "position 5"; "'y' is not one of" ]
                "(1 + x1", [ "position 8"; "')'" ]
                "1,5", [ "position 2" ]
                "2 x1", [ "position 3" ]
                "", [ "position 1" ]
                "1 - 2", [ "-1"; "positive" ]
                "1/0", [ "finite" ]
                String('(', 40) + "1" + String(')', 40), [ "deeper than 32" ]
                String('-', 900) + "1", [ "deeper than 32" ]
                String.replicate 600 "1+" + "1", [ "1201 characters"; "1000" ] ] do
              test $"'{text.Substring(0, min 20 text.Length)}' is refused" {
                  expectRefusal fragments (fun () -> FluxFormula.Parse text)
              }

          test "a formula without coordinates is a constant, in every culture" {
              let saved = CultureInfo.CurrentCulture

              try
                  CultureInfo.CurrentCulture <- CultureInfo "de-DE"
                  Expect.equal (FluxFormula.Parse "3*0.5") (Flux.Constant 1.5) "the flux"
                  expectRefusal [ "-0.5" ] (fun () -> Problem.Create -0.5)
              finally
                  CultureInfo.CurrentCulture <- saved
          }

          test "fuzz: any text is a flux or a refusal" {
              let random = Random 11

              let pieces =
                  [ "x1"
                    "x2"
                    "pi"
                    "exp"
                    "sqrt("
                    "("
                    ")"
                    "+"
                    "-"
                    "*"
                    "/"
                    "^"
                    "1"
                    "2.5"
                    "e"
                    "1e999"
                    "."
                    " "
                    "\n"
                    "é"
                    "\000"
                    "٣" ]

              let results =
                  List.init 20_000 (fun _ ->
                      String.Concat(List.init (random.Next 9) (fun _ -> random.Pick pieces)) |> FluxFormula.parse)

              let messages =
                  results
                  |> List.choose (function
                      | Error refusal -> Some refusal.Message
                      | Ok _ -> None)

              Expect.isGreaterThan (results.Length - messages.Length) 200 "some texts parse"

              Expect.all
                  messages
                  (fun message -> message.EndsWith '.' && not (message.Contains '\n' || message.Contains "expected ."))
                  "one sentence each"
          } ]
