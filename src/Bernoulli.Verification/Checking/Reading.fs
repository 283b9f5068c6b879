namespace Bernoulli.Verification

open Bernoulli

/// The range of a quantity that a check measured, such as a rate of convergence, over all the cases.
type Reading =
    internal
        { name: string
          least: float
          most: float
          guard: Guard }

    /// The range of each name, in the order in which the names first come.
    static member internal RangesOf(values: (string * float) list) : Reading[] =
        [| for name, found in List.groupBy fst values do
               let numbers = List.map snd found
               { name = name; least = List.min numbers; most = List.max numbers; guard = Guard() } |]

    /// What was measured.
    member this.Name: string = this.name

    /// The smallest value.
    member this.Least: float = this.least

    /// The largest value.
    member this.Most: float = this.most

    /// Equality of values, for C#.
    static member op_Equality(left: Reading | null, right: Reading | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: Reading | null, right: Reading | null) : bool = not (obj.Equals(left, right))

    /// The name and the range.
    override this.ToString() : string =
        if this.least = this.most then
            $"{this.name}: {Require.brief this.least}"
        else
            $"{this.name}: {Require.brief this.least} to {Require.brief this.most}"
