/// Work on all cores whose result is that of one core.
module internal Bernoulli.Verification.InOrder

open System
open System.Collections.Concurrent
open System.Collections.Generic
open System.Runtime.ExceptionServices
open System.Threading.Tasks

/// The results up to the first that is enough, which is asked of each in order. Later items may have been started, and
/// are dropped. A fault counts only if no earlier result was enough.
let until (isEnough: 'R -> bool) (work: 'T -> 'R) (items: seq<'T>) : 'R list =
    let waiting, taken = Dictionary<int, Result<'R, exn>>(), ResizeArray<Result<'R, exn>>()
    let isOver = ref false

    let run (item: 'T) (loop: ParallelLoopState) (index: int64) =
        let result =
            try
                Ok(work item)
            with fault ->
                Error fault

        lock waiting (fun () ->
            waiting[int index] <- result

            while not isOver.Value && waiting.ContainsKey taken.Count do
                let next = waiting[taken.Count]
                taken.Add next
                isOver.Value <- Result.forall isEnough next

            if isOver.Value then
                loop.Stop())

    let oneByOne = Partitioner.Create(items, EnumerablePartitionerOptions.NoBuffering)

    try
        Parallel.ForEach(oneByOne, ParallelOptions(MaxDegreeOfParallelism = Environment.ProcessorCount), run)
        |> ignore<ParallelLoopResult>
    with :? AggregateException as failures ->
        ExceptionDispatchInfo.Throw failures.InnerExceptions[0]

    [ for result in taken do
          match result with
          | Ok value -> yield value
          | Error fault -> ExceptionDispatchInfo.Throw fault ]

let map (work: 'T -> 'R) (items: seq<'T>) : 'R list = until (fun _ -> false) work items
