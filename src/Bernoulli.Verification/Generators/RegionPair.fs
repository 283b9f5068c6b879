namespace Bernoulli.Verification

open Bernoulli

/// Two regions, one strictly inside the other.
[<Sealed>]
type RegionPair internal (inner: Region, outer: Region) =
    /// The smaller.
    member _.Inner: Region = inner

    /// The larger.
    member _.Outer: Region = outer

    /// Both, as the command line spells them.
    override _.ToString() : string = $"{inner} inside {outer}"
