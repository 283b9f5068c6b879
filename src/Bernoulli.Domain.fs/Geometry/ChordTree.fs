namespace Bernoulli

open System

[<Struct>]
type internal Box =
    { Low: Point
      High: Point }

    member this.DistanceTo(point: Point) : float =
        let x1 = Math.Max(0.0, Math.Max(this.Low.X1 - point.X1, point.X1 - this.High.X1))
        let x2 = Math.Max(0.0, Math.Max(this.Low.X2 - point.X2, point.X2 - this.High.X2))
        { X1 = x1; X2 = x2 }.Norm

    member this.Meets(other: Box, gap: float) : bool =
        this.Low.X1 <= other.High.X1 + gap
        && other.Low.X1 <= this.High.X1 + gap
        && this.Low.X2 <= other.High.X2 + gap
        && other.Low.X2 <= this.High.X2 + gap

    member this.Join(other: Box) : Box =
        { Low = { X1 = Math.Min(this.Low.X1, other.Low.X1); X2 = Math.Min(this.Low.X2, other.Low.X2) }
          High = { X1 = Math.Max(this.High.X1, other.High.X1); X2 = Math.Max(this.High.X2, other.High.X2) } }

/// Straight lines between two points.
module internal Chords =
    let distance (start: Point) (finish: Point) (point: Point) : float =
        let along, offset = finish - start, point - start
        let share = if along.Norm > 0.0 then Math.Clamp(offset.Dot along / along.Dot along, 0.0, 1.0) else 0.0
        (offset - share * along).Norm

    let cross (first: Point * Point) (second: Point * Point) : bool =
        let straddles (start: Point, finish: Point) (one: Point, other: Point) =
            (finish - start).Cross(one - start) * (finish - start).Cross(other - start) < 0.0

        straddles first second && straddles second first

    /// A place where two of them cross, or come within a gap.
    let contact (gap: float) (first: Point * Point) (second: Point * Point) : Point voption =
        let (start, finish), (one, other) = first, second

        if distance start finish one <= gap then
            ValueSome one
        elif distance start finish other <= gap then
            ValueSome other
        elif distance one other start <= gap then
            ValueSome start
        elif distance one other finish <= gap then
            ValueSome finish
        elif cross first second then
            let along, across = finish - start, other - one
            ValueSome(start + ((one - start).Cross across / along.Cross across) * along)
        else
            ValueNone

/// Nested bounding boxes over the chords of a polyline. Node n has children 2n and 2n + 1; the leaves are the chords.
[<Sealed>]
type internal ChordTree(points: Point[]) =
    let chords = points.Length - 1
    let leaves = int (Numerics.BitOperations.RoundUpToPowerOf2(uint32 chords))

    let empty = { Low = { X1 = infinity; X2 = infinity }; High = { X1 = -infinity; X2 = -infinity } }

    let boxes = Array.create (2 * leaves) empty

    let isClockwise: Lazy<bool> =
        lazy (Array.pairwise points |> Array.sumBy (fun (p, q) -> (p - points[0]).Cross(q - points[0])) < 0.0)

    do
        for i in 0 .. chords - 1 do
            boxes[leaves + i] <-
                { Low = points[i]; High = points[i] }.Join { Low = points[i + 1]; High = points[i + 1] }

        for node in leaves - 1 .. -1 .. 1 do
            boxes[node] <- boxes[2 * node].Join boxes[2 * node + 1]

    member private _.DistanceToChord(chord: int, point: Point) : float =
        Chords.distance points[chord] points[chord + 1] point

    /// The nearest chord and its distance.
    member this.Nearest(point: Point) : struct (int * float) = this.Nearest(point, 0, 0)

    /// The nearest chord but for so many from a first one on, which may run past the end.
    member this.Nearest(point: Point, firstSkipped: int, skipped: int) : struct (int * float) =
        let rec descend node (struct (_, distance) as best) =
            if not (boxes[node].DistanceTo point < distance) then
                best
            elif node >= leaves then
                let found = this.DistanceToChord(node - leaves, point)

                if found < distance && (skipped = 0 || (node - leaves - firstSkipped + chords) % chords >= skipped) then
                    struct (node - leaves, found)
                else
                    best
            elif boxes[2 * node].DistanceTo point <= boxes[2 * node + 1].DistanceTo point then
                descend (2 * node + 1) (descend (2 * node) best)
            else
                descend (2 * node) (descend (2 * node + 1) best)

        descend 1 (struct (0, infinity))

    /// The chords that come within a distance of the point.
    member this.Within(point: Point, distance: float) : ResizeArray<int> =
        let found = ResizeArray<int>()

        let rec descend node =
            if boxes[node].DistanceTo point <= distance then
                if node < leaves then
                    descend (2 * node)
                    descend (2 * node + 1)
                elif this.DistanceToChord(node - leaves, point) <= distance then
                    found.Add(node - leaves)

        descend 1
        found

    /// Whether a ray from the point, towards growing x₁, cuts the chords an odd number of times.
    member _.Encloses(point: Point) : bool =
        let rec cuts node =
            if not (boxes[node].Low.X2 <= point.X2 && point.X2 < boxes[node].High.X2) then
                0
            elif node < leaves then
                cuts (2 * node) + cuts (2 * node + 1)
            else
                let first, along = points[node - leaves], points[node - leaves + 1] - points[node - leaves]
                if first.X1 + (point.X2 - first.X2) / along.X2 * along.X1 > point.X1 then 1 else 0

        cuts 1 % 2 = 1

    /// Whether the chords, which must close, go round clockwise.
    member _.IsClockwise: bool = isClockwise.Value

    /// Whether a point lies to the left of the chords: inside them if they run anticlockwise, and otherwise outside.
    member this.HasOnLeft(point: Point) : bool =
        this.Encloses point <> isClockwise.Value

    /// The first place that `meeting` finds for two chords that are not consecutive and whose boxes are within the gap.
    member _.FindPair(gap: float, meeting: int -> int -> Point voption) : Point voption =
        // Both nodes are always on the same level of the tree.
        let rec between first second =
            if first > second || not (boxes[first].Meets(boxes[second], gap)) then
                ValueNone
            elif first >= leaves then
                if second - first > 1 then meeting (first - leaves) (second - leaves) else ValueNone
            else
                let mutable found = ValueNone

                for pair in 0..3 do
                    if found.IsNone then
                        found <- between (2 * first + pair / 2) (2 * second + pair % 2)

                found

        between 1 1

    /// A point next to a place where two chords cross.
    member this.FindCrossing() : Point voption =
        let meeting first second =
            let areCrossing = Chords.cross (points[first], points[first + 1]) (points[second], points[second + 1])
            if areCrossing then ValueSome points[first] else ValueNone

        this.FindPair(0.0, meeting)

    /// A place where a closed polyline crosses itself, or comes within the gap of itself.
    member this.FindContact(gap: float) : Point voption =
        let meeting first second =
            if second - first = chords - 1 then
                ValueNone
            else
                Chords.contact gap (points[first], points[first + 1]) (points[second], points[second + 1])

        this.FindPair(gap, meeting)
