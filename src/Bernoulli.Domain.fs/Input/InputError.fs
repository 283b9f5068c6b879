namespace Bernoulli

open System

/// Why an input was refused. F# functions return it in a Result; members throw it inside an InvalidInputException.
[<NoComparison>]
type InputError =
    internal
        { parameter: string
          message: string }

    /// The input at fault, such as "half-length".
    member this.Parameter: string = this.parameter

    /// One sentence that names the value and the remedy.
    member this.Message: string = this.message

    /// The message.
    override this.ToString() : string = this.message

/// An input was refused. The message names the value and the remedy.
[<Sealed>]
type InvalidInputException internal (parameter: string, message: string) =
    inherit ArgumentException(message)

    /// The input at fault, such as "half-length".
    override _.ParamName: string | null = parameter

    /// The refusal as a value.
    member _.Error: InputError = { parameter = parameter; message = message }
