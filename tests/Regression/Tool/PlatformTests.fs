/// What differs on other platforms, tried through seams.
module PlatformTests

open System
open System.IO
open System.Runtime.InteropServices
open System.Threading
open System.Threading.Tasks
open Bench
open Bernoulli
open Bernoulli.Cli
open Bernoulli.Reports
open Expecto

/// Takes a lock whose first attempts fail with these errors, and gives the number of attempts.
let private attemptsAfter (isWindows: bool) (errors: exn list) =
    let attempts = ref 0

    let attempt () : IDisposable =
        attempts.Value <- attempts.Value + 1
        List.tryItem (attempts.Value - 1) errors |> Option.iter raise
        Stream.Null

    FolderLock.Take(Func<_> attempt, isWindows).Dispose()
    attempts.Value

let private denied: exn = UnauthorizedAccessException()

let private quick =
    [ test "on Windows a lock that is being deleted is waited for" {
          let held: exn = IOException("held", 0x80070020)
          Expect.equal (attemptsAfter true [ held; denied; denied; held; denied ]) 6 "the attempts"
      }

      test "a permission that is really denied is reported" {
          for isWindows, count in [ false, 1; true, 1000 ] do
              Expect.throwsT<UnauthorizedAccessException>
                  (fun () -> attemptsAfter isWindows (List.replicate count denied) |> ignore<int>)
                  $"on Windows: {isWindows}"
      }

      test "the handler of a signal cancels at once, and returns only when the work is saved" {
          // The linter cannot see that this internal type is disposable.
          // fsharplint:disable-next-line RedundantNewKeyword
          let interruption = new Interruption(Terminal(null, null, false, CancellationToken.None), false)

          let handler =
              Task.Factory.StartNew(
                  (fun () -> interruption.Cancel(PosixSignalContext PosixSignal.SIGHUP)),
                  TaskCreationOptions.LongRunning
              )

          interruption.Token.WaitHandle.WaitOne() |> ignore<bool>
          Expect.isFalse (handler.Wait 100) "it has returned before the save"
          interruption.Dispose()
          Expect.isTrue (handler.Wait(TimeSpan.FromMinutes 1.0)) "it returns after the save"
      }

      test "a Windows console gets UTF-16 and all else UTF-8, with no byte order mark" {
          let bytesFor (isWindowsConsole: bool) =
              let encoding = StandardStreams.EncodingFor isWindowsConsole
              Convert.ToHexString(Array.append (encoding.GetPreamble()) (encoding.GetBytes "Γ"))

          Expect.equal (bytesFor true, bytesFor false) ("9303", "CE93") "the bytes of Γ"
      }

      test "our checksum is SHA-256, at every length of the last block" {
          for length in [ yield! [ 0..130 ]; 100_003 ] do
              let bytes = Array.zeroCreate<byte> length
              (Random length).NextBytes bytes
              use stream = new MemoryStream(bytes)
              let expected = Convert.ToHexStringLower(Security.Cryptography.SHA256.HashData bytes)
              Expect.equal (Sha256.Of stream) expected $"of {length} bytes"
      }

      test "a shell test that lacks a program names it" {
          Expect.isSome (obstacle [ "true"; "no-such-program --flag" ]) "the obstacle"

          if (obstacle []).IsNone then
              Expect.isNone (obstacle [ "true" ]) "a command that works"
              expectNamed [ "false" ] (obstacle [ "true"; "false" ]).Value
      } ]

let private slow =
    [ testInFolder "an STL that single precision spoils is saved with a warning" (fun path ->
          let warningOf (patch: string) =
              (run 0 $"solve --patch {patch} --tolerance 0.01 --quiet --out" [ path "run" ]).Error

          expectNamed [ "surface.stl"; "surface.vtu" ] (warningOf "disc(1,500000,4000000)")
          Expect.stringContains (File.ReadAllText(path "run/report.html")) "single precision" "the report"
          Expect.equal (warningOf "disc(1,5,40)") "" "near the origin")

      // Only the native tool can start under such limits.
      if installed.IsSome then
          inShell [ "ulimit -v 1000000" ] "under a limit on addresses it works, or says why not" (fun path ->
              let under (kilobytes: int) (cores: int) (flags: string) =
                  shell
                      (path "")
                      $"ulimit -v {kilobytes}; DOTNET_PROCESSOR_COUNT={cores} $B solve {flags} --quiet; echo $?"

              let corner (index: int) =
                  RandomRegions.polar (1.0 + 0.003 * sin (float (index * index))) (Math.Tau * float index / 3000.0)

              File.WriteAllText(path "corners", Csv.Points("x1,x2", Seq.init 3000 corner))

              for kilobytes, cores in [ 530_000, 2; 700_000, 64; 1_000_000, 2 ] do
                  let printed = under kilobytes cores "--patch 'rectangle(3,1)' --flux 2"
                  Expect.stringEnds printed "\n0\n" $"the exit code under {kilobytes} kB"
                  expectNamed [ "memory has run out"; "2" ] (under kilobytes cores "--exterior corners --flux 3")

              expectNamed [ "390 MB"; "512 MB"; "2" ] (under 400_000 2 "-a 1")) ]

[<Tests>]
let tests = testList "other platforms" [ yield! quick; slowList "slow" slow ]
