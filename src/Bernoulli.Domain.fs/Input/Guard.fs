namespace Bernoulli

open System

/// FsCheck fills the internal fields of a record at random, past every check. It cannot make a value of this type, so a
/// record that holds one is never generated. FsCheck's refusal prints the name, which gives the remedy.
[<Struct; CustomEquality; CustomComparison>]
type internal RegisterTheArbitrariesOfBernoulliVerification =
    override _.Equals(other: obj) : bool =
        other :? RegisterTheArbitrariesOfBernoulliVerification

    override _.GetHashCode() : int = 0

    interface IComparable with
        member _.CompareTo(_: obj) : int = 0

type internal Guard = RegisterTheArbitrariesOfBernoulliVerification
