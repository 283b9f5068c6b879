namespace Bernoulli

open System

/// Why an input was refused. F# functions return it in a Result; members throw it inside an InvalidInputException.
[<NoComparison>]
type InputError =
    internal
        { parameter: string
          message: string
          guard: Guard }

    /// The input at fault, such as "half-length".
    member this.Parameter: string = this.parameter

    /// One sentence that names the value and the remedy.
    member this.Message: string = this.message

    /// Equality of values, for C#.
    static member op_Equality(left: InputError | null, right: InputError | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: InputError | null, right: InputError | null) : bool =
        not (obj.Equals(left, right))

    /// The message.
    override this.ToString() : string = this.message

/// An input was refused. The message names the value and the remedy.
[<Sealed>]
type InvalidInputException internal (parameter: string, message: string) =
    inherit ArgumentException(Printable.line message)

    /// The input at fault, such as "half-length".
    override _.ParamName: string | null = parameter

    /// The refusal as a value.
    member _.Error: InputError = { parameter = parameter; message = Printable.line message; guard = Guard() }
