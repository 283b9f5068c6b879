namespace Bernoulli

/// What an integrand is a function of. u₂ enters through d = u₂ − u₁, and ∂ₙu₁ through the residual ∂ₙu₁ + Q, since
/// the elements compute these two directly, with no cancellation near a solution.
type internal Variable =
    | One = 0
    | Flux = 1
    | X1 = 2
    | X2 = 3
    | State = 4
    | StateSlope1 = 5
    | StateSlope2 = 6
    | Difference = 7
    | DifferenceSlope1 = 8
    | DifferenceSlope2 = 9
    | DifferenceFlux = 10
    | FluxResidual = 11
    | Normal1 = 12
    | Normal2 = 13

type internal Operation =
    | Linear = 0
    | Add = 1
    | Multiply = 2
    | Divide = 3
    | Power = 4
    | Exp = 5
    | Log = 6
    | Sin = 7
    | Cos = 8

/// One step of an integrand in postfix order. Its last operand is the step before it.
[<NoComparison>]
type internal Instruction =
    {
        Operation: Operation
        /// How many steps back the first of two operands lies.
        Back: int
        Exponent: float
        /// The variables of a linear combination, with weights other than zero.
        Terms: (Variable * float)[]
    }

module internal Instructions =
    let ofOperation (operation: Operation) : Instruction =
        { Operation = operation; Back = 1; Exponent = 1.0; Terms = [||] }

    /// Like terms are collected, so that u₂ − u₁ is exactly d.
    let linear (terms: seq<Variable * float>) : Instruction[] =
        let collected =
            [| for variable, alike in Seq.groupBy fst terms -> variable, Seq.sumBy snd alike |]
            |> Array.filter (fun (_, weight) -> weight <> 0.0)

        [| { ofOperation Operation.Linear with Terms = collected } |]

    let (|Linear|_|) (steps: Instruction[]) : (Variable * float)[] option =
        if steps.Length = 1 then Some steps[0].Terms else None

    let (|Constant|_|) (steps: Instruction[]) : float option =
        match steps with
        | Linear [||] -> Some 0.0
        | Linear [| Variable.One, value |] -> Some value
        | _ -> None

    let private binary (operation: Operation) (left: Instruction[]) (right: Instruction[]) : Instruction[] =
        Array.concat [ left; right; [| { ofOperation operation with Back = right.Length + 1 } |] ]

    let add (left: Instruction[]) (right: Instruction[]) : Instruction[] =
        match left, right with
        | Linear first, Linear second -> linear (Array.append first second)
        | _ -> binary Operation.Add left right

    let multiply (left: Instruction[]) (right: Instruction[]) : Instruction[] =
        match left, right with
        | Constant factor, Linear terms
        | Linear terms, Constant factor -> linear [ for variable, weight in terms -> variable, factor * weight ]
        | _ -> binary Operation.Multiply left right

    let divide (left: Instruction[]) (right: Instruction[]) : Instruction[] =
        match right with
        | Constant divisor -> multiply left (linear [ Variable.One, 1.0 / divisor ])
        | _ -> binary Operation.Divide left right

    let negate (steps: Instruction[]) : Instruction[] =
        multiply (linear [ Variable.One, -1.0 ]) steps

    let power (exponent: float) (steps: Instruction[]) : Instruction[] =
        Array.append steps [| { ofOperation Operation.Power with Exponent = exponent } |]

    /// The same steps, whatever the order of the terms of a combination, and the sign of one that is squared.
    let normalForm (steps: Instruction[]) : Instruction[] =
        steps
        |> Array.mapi (fun i step ->
            let terms, isSquared =
                Array.sort step.Terms, Array.tryItem (i + 1) steps |> Option.exists (fun next -> next.Exponent = 2.0)

            let sign = if isSquared && terms.Length > 0 then float (sign (snd terms[0])) else 1.0
            { step with Terms = [| for variable, weight in terms -> variable, sign * weight |] })

    let uses (variables: Variable list) (steps: Instruction[]) : bool =
        steps
        |> Array.exists (_.Terms >> Array.exists (fun (variable, _) -> List.contains variable variables))
